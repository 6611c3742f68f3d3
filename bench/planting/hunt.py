"""Solves a planted book and changed copies of it, and holds every claim against the plans in hand."""

import copy
import json
import random
import re
import shlex
import shutil
import subprocess
from collections import Counter
from fractions import Fraction
from pathlib import Path

from check_plan import Amount, Checker, InvalidPlan, Measures
from planting.book import Book, Plan, Row, arguments, read_plan, write_plan
from planting.changes import CHANGES
from planting.fitted_rules import FITTED_RULES
from planting.planter import Planter
from planting.prices import PRICES

WORK_LIMIT = 20_000_000
# check_plan.py does not know these. `keeps_other_rules` checks those that can make a plan invalid.
OTHER_FLAGS = ("step", "min-fill", "lock", "start-from", "seed")
# A cost that is no decimal is printed to 15 digits.
PRINTED = Fraction(1, 10**13)


def keeps_other_rules(book: Book, plan: Plan) -> bool:
    step = book.flags.get("step")
    in_steps = not step or all(size % step == 0 for _, pieces in plan for size in pieces.values())
    return in_steps and all(batch in plan for batch in book.given_plans.get("lock", []))


def size_of(found: Measures) -> tuple[tuple[Amount, ...], Amount]:
    return found.left, found.cost


def false_claim(result: Row, found: Measures, other: Measures) -> str | None:
    """What another valid plan refutes of a summary, whose own plan measures `found`."""
    bound = Fraction(result["cost_bound" if "cost_bound" in result else "lower_bound"])
    leaves_no_more = all(a <= b for a, b in zip(other.left, found.left, strict=True))
    if leaves_no_more and (result["lower_bound"] > other.batches or bound > other.cost * (1 + PRINTED)):
        return f"bounds {result['lower_bound']} and {bound}, but {other.batches} batches cost {other.cost}"
    if found.left:
        rank = result["open_rank"]
        if other.left[: rank + 1] < (*found.left[:rank], Fraction(result["open_bound"])):
            return (
                f"leaves {found.left} with a bound of {result['open_bound']} on rank {rank}, but {other.left} will do"
            )
    if result["status"] == "optimal" and size_of(other) < size_of(found):
        return f"{size_of(found)} is called optimal, but {size_of(other)} will do"
    return None


class Hunt:
    def __init__(self, solver: str, folder: Path) -> None:
        self.solver, self.folder = solver, folder
        self.verifier = shutil.which("lotpack-verify", path=Path(solver).parent)
        self.counts: Counter[str] = Counter()

    def measure(self, book: Book, plan: Plan) -> Measures:
        flags = {flag: value for flag, value in book.write(self.folder).items() if flag not in OTHER_FLAGS}
        write_plan(self.folder / "known.csv", plan)
        return Checker(self.folder / "orders.csv", arguments(flags)).assess(self.folder / "known.csv")

    def why_invalid(self, book: Book, plan: Plan) -> str | None:
        try:
            self.measure(book, plan)
        except InvalidPlan as fault:
            return str(fault)
        return None if keeps_other_rules(book, plan) else "it breaks a lock or --step"

    def command(self, book: Book) -> list[str]:
        search = ["--threads=1", f"--work-limit={WORK_LIMIT}", "--json", "--quiet", "--output=found.csv"]
        proof = ["--proof=found.proof"] if self.verifier else []
        return [self.solver, "solve", "orders.csv", *arguments(book.write(self.folder)), *search, *proof]

    def fault_of_proof(self, verifier: str, result: Row) -> str | None:
        """The solver leaves a comment where the verifier has refused one of its certificates."""
        run = subprocess.run([verifier, "found.proof"], cwd=self.folder, capture_output=True, text=True, timeout=60)
        if run.returncode != 0:
            return run.stderr.strip()
        certified = Fraction(result["certified_bound"])
        bound = Fraction(result["cost_bound" if "cost_bound" in result else "lower_bound"])
        if abs(Fraction(run.stdout.split()[-1]) - certified) > certified * PRINTED or certified > bound:
            return "certified_bound is not what the file proves, or is above the bound"
        self.counts["certified in full"] += certified == bound
        refusals = re.findall(r"^#.*; (line (?!.*more work).*)", (self.folder / "found.proof").read_text(), re.M)
        return refusals[0] if refusals else None

    def report(self, name: str, kind: str, book: Book, plan: Plan, message: str) -> None:
        """Keeps the input, the command, and `plan` as known.csv."""
        self.counts[kind] += 1
        (self.folder / "cmd.txt").write_text(shlex.join(self.command(book)) + "\n")
        write_plan(self.folder / "known.csv", plan)
        shutil.copytree(self.folder, Path("planted-faults") / name, dirs_exist_ok=True)
        print(f"{name}: {kind}: {message}", flush=True)

    def hold_against(self, name: str, book: Book, solved: tuple[Row, Plan], plan: Plan) -> None:
        if message := false_claim(solved[0], self.measure(book, solved[1]), self.measure(book, plan)):
            self.report(name, "faults", book, plan, message)

    def solve(self, name: str, book: Book, known: Plan) -> tuple[Row, Plan] | None:
        """Returns the solver's summary and plan, if it gives a valid one."""
        self.counts["runs"] += 1
        try:
            run = subprocess.run(self.command(book), cwd=self.folder, capture_output=True, text=True, timeout=60)
        except subprocess.TimeoutExpired:
            self.report(name, "faults", book, known, "no end within 60 s")
            return None
        if run.returncode != 0:
            message = run.stderr.strip().rpartition("\n")[2]
            kind = "no plan found" if run.returncode == 4 and "no plan was found" in run.stdout else "faults"
            self.report(name, kind, book, known, f"exit {run.returncode}: {message[:130]}")
            return None
        result, found = json.loads(run.stdout, parse_float=Fraction), read_plan(self.folder / "found.csv")
        self.counts[result["status"]] += 1
        if fault := self.why_invalid(book, found):
            self.report(name, "faults", book, known, f"invalid plan: {fault}")
            return None
        self.hold_against(name, book, (result, found), known)
        if self.verifier and (fault := self.fault_of_proof(self.verifier, result)):
            self.report(name, "faults", book, known, f"proof: {fault}")
        ours, theirs = self.measure(book, found), self.measure(book, known)
        claims = (result["batches"], tuple(map(Fraction, result.get("left_by_rank", []))))
        misses_cost = abs(Fraction(result.get("cost", len(found))) - ours.cost) > ours.cost * PRINTED
        if claims != (len(found), ours.left) or misses_cost:
            self.report(name, "faults", book, known, "the summary is not that of the plan")
        if len(book.given_plans.get("start-from", [])) == len(known) and size_of(ours) > size_of(theirs):
            self.report(name, "faults", book, known, "worse than the valid plan that it started from")
        return result, found

    def try_case(self, name: str) -> None:
        rng = random.Random(name)
        book, best = Planter(rng).plant()
        if fault := self.why_invalid(book, best):
            raise AssertionError(f"{name}: the planted plan is invalid: {fault}")
        rules = rng.sample(FITTED_RULES, rng.choice([0, 0, 1, 2, 3]))
        share = rng.choice([0, 0.3, 0.6])
        for fit in [*rules, *(price for price in PRICES if rng.random() < share)]:
            other, carried = copy.deepcopy((book, best))
            fit(other, carried, rng)
            if not self.why_invalid(other, carried):
                book, best = other, carried
        first = self.solve(name, book, best)
        if first and first[1] and size_of(self.measure(book, first[1])) <= size_of(self.measure(book, best)):
            best = first[1]
        for change in rng.sample(CHANGES, 3):
            other, carried = copy.deepcopy((book, best))
            change(other, carried, rng)
            other.flags["seed"] = rng.randrange(1000)
            if not carried or self.why_invalid(other, carried):
                continue
            second = self.solve(f"{name}-{change.__name__}", other, carried)
            if first and second and not self.why_invalid(book, second[1]):
                self.hold_against(f"{name}-back", book, first, second[1])
