"""General solvers on a model of lotpack's problem. Each runs in a process of its own."""
