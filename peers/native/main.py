"""Native CP-SAT as a peer of `escala bench`: python main.py SECONDS SEED < instance.json"""

import json
import sys
import time

from instance import UnsupportedError, parse_instance
from model import ShopModel
from ortools.sat.python import cp_model

WORKER_COUNT = 8  # with fewer, CP-SAT omits most of its portfolio, so this does not depend on the core count


class Reporter(cp_model.CpSolverSolutionCallback):
    """Prints a line of JSON for each solution. Its clock starts after the model is built."""

    def __init__(self, shop: ShopModel) -> None:
        super().__init__()
        self.shop = shop
        self.start_time = time.monotonic()

    def on_solution_callback(self) -> None:
        self.print_report(self)

    def print_report(self, solution: cp_model.CpSolver | cp_model.CpSolverSolutionCallback) -> None:
        seconds = time.monotonic() - self.start_time
        chosen = [mode for mode in self.shop.modes if solution.Value(mode.is_chosen)]
        chosen.sort(key=lambda mode: (solution.Value(mode.start), mode.duration))
        operations = [
            {"kind": "job", "job": mode.job.id, "machine": mode.machine, "start": solution.Value(mode.start)}
            | ({"step": mode.step_index + 1} if self.shop.instance.has_routings else {})
            for mode in chosen
        ]
        report = {"seconds": seconds, "bound": solution.BestObjectiveBound(), "operations": operations}
        print(json.dumps(report), flush=True)


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit("usage: main.py SECONDS SEED < instance.json")
    try:
        shop = ShopModel(parse_instance(sys.stdin.read()))
    except UnsupportedError as error:
        sys.exit(f"the CP-SAT model does not cover this instance: {error}")
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = float(sys.argv[1])
    solver.parameters.random_seed = int(sys.argv[2]) % 2**31
    solver.parameters.num_workers = WORKER_COUNT
    reporter = Reporter(shop)
    status = solver.Solve(shop.model, reporter)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        sys.exit(f"CP-SAT found no schedule: its status is {solver.StatusName(status)}")
    reporter.print_report(solver)  # the final bound


if __name__ == "__main__":
    main()
