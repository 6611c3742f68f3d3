#pragma once

namespace lotpack {

struct ProblemData;

/// Sets the vessels, rates, kinds and steps of the residual instance. Locked batches use up their
/// vessels.
void derive_loads(ProblemData& data);

}  // namespace lotpack
