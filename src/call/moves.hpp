// Moving a piece by hand: where it may go, and the move itself. The checker is the one judge.
#pragma once

#include <string>

#include "call/draft.hpp"

namespace lotpack::calls {

/// For `piece`, an object with "order", "from" and perhaps "quantity": the members "places", with
/// each batch's reason against it, "vessels", those that could take it alone, and "note".
std::string places_json(const Problem& problem, const Draft& draft, const Marks& marks,
                        const JsonSpan& piece);

/// `move` is a piece with "to": a batch, "new" or "none". With no order, it gives the batch "from"
/// another "vessel". The result may break rules. Throws InputError if there is no such piece.
void apply_move(const Problem& problem, Draft& draft, const Marks& marks, const JsonSpan& move);

}  // namespace lotpack::calls
