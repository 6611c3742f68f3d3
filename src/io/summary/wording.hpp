// Phrases that the summary of a run and that of a check share.
#pragma once

#include <string>

#include "lotpack/types.hpp"

namespace lotpack::io {

/// "1 batch" or "2 batches".
std::string batches_in_words(BatchCount count);

/// `part` of `whole`, such as "97.2%". Only none is "0%", and only all is "100%".
std::string percentage(Wide part, Wide whole);

/// What `bound` says of a plan with this many batches, as a sentence.
std::string verdict_on(BatchCount batches, BatchCount bound);

}  // namespace lotpack::io
