"""Checks the model against the optima that Escala proves on tiny instances: python check.py ESCALA"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

SEEDS = (1, 2)
DUE_DATES = "--set due_dates=true --set max_weight=4 --set release_range=0.3"
RECIPES = (
    "parallel --jobs 7 --machines 2",
    "parallel --jobs 7 --machines 3 --preset plain",
    "parallel --jobs 7 --machines 3 --preset setups",
    f"parallel --jobs 6 --machines 2 --preset setups --set eligible=0.7 {DUE_DATES}",
    "job-shop --jobs 4 --machines 3",
    f"job-shop --jobs 4 --machines 3 {DUE_DATES}",
    "job-shop --jobs 3 --machines 3 --preset flexible --set steps=3 --set families=3",
    f"job-shop --jobs 4 --machines 4 --set centre_size=2 {DUE_DATES}",
)


def run_escala(*arguments: str) -> str:
    return subprocess.run([sys.argv[1], *arguments], check=True, stdout=subprocess.PIPE, text=True).stdout


def check_recipe(recipe: str, directory: str) -> None:
    """Exits unless CP-SAT's objective and bound equal Escala's on each instance of recipe."""
    for seed in SEEDS:
        Path(directory, f"{seed}.json").write_text(run_escala("generate", *recipe.split(), "--seed", str(seed)))
    peer = f"cp-sat={sys.executable} {Path(__file__).with_name('main.py')}"
    output = run_escala("bench", directory, "--time", "60", "--method", "auto", "--peer", peer, "--json")
    runs = json.loads(output)["runs"]
    optima = {run["instance"]: run["objective"] for run in runs if run["method"] == "auto"}
    if len(runs) != 2 * len(SEEDS):
        sys.exit(f"got {len(runs)} runs, expected {2 * len(SEEDS)}")
    for run in runs:
        optimum = optima[run["instance"]]
        if run.get("error") or run["objective"] != optimum or run["bound"] != optimum:
            sys.exit(f"expected the objective and the bound {optimum}, got {run}")


def main() -> None:
    for recipe in RECIPES:
        print(recipe, flush=True)
        with tempfile.TemporaryDirectory() as directory:
            check_recipe(recipe, directory)
    print("The native model agrees.")


if __name__ == "__main__":
    main()
