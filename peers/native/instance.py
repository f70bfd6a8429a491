"""Reads the subset of a `parallel` or `job-shop` instance that the CP-SAT model covers."""

import json
from dataclasses import dataclass
from typing import Any

JsonObject = dict[str, Any]

# Any other field changes the problem, so an instance that has one is rejected.
INSTANCE_FIELDS = {"format", "problem", "name", "objective", "machines", "setups", "jobs"}
MACHINE_FIELDS = {"id", "group"}
SETUP_FIELDS = {"families", "times"}
JOB_FIELDS = {"id", "duration", "steps", "release", "due", "weight", "family"}
STEP_FIELDS = {"duration"}


class UnsupportedError(Exception):
    """The instance uses a feature that the model does not cover."""


@dataclass(frozen=True)
class Job:
    id: str
    release: int
    due: int | None
    weight: int
    family: str
    steps: list[dict[str, int]]  # for each step, its duration by eligible machine


@dataclass(frozen=True)
class Instance:
    has_routings: bool
    objective: str  # "makespan" or "tardiness"
    machines: list[str]
    jobs: list[Job]
    setups: dict[tuple[str, str], int]  # by previous and next family


def parse_instance(text: str) -> Instance:
    document: JsonObject = json.loads(text)
    check_fields(document, INSTANCE_FIELDS, "instance")
    if document["problem"] not in ("parallel", "job-shop"):
        raise UnsupportedError(f"problem is {document['problem']}, expected parallel or job-shop")
    machines = parse_machines(document["machines"])
    jobs = [parse_job(job, machines) for job in document["jobs"]]
    has_due_dates = any(job.due is not None for job in jobs)
    objective = document.get("objective", "tardiness" if has_due_dates else "makespan")
    if objective not in ("makespan", "tardiness"):
        raise UnsupportedError(f"objective is {objective}, expected makespan or tardiness")
    return Instance(
        has_routings=document["problem"] == "job-shop",
        objective=objective,
        machines=[machine["id"] for machine in machines],
        jobs=jobs,
        setups=parse_setups(document.get("setups", [])),
    )


def check_fields(value: JsonObject, supported: set[str], location: str) -> None:
    unsupported = sorted(value.keys() - supported)
    if unsupported:
        raise UnsupportedError(f"{location} has the unsupported field {unsupported[0]}")


def parse_integer(number: float) -> int:
    if number != int(number):
        raise UnsupportedError(f"{number} is not an integer")
    return int(number)


def parse_machines(machines: int | list[JsonObject]) -> list[JsonObject]:
    if isinstance(machines, int):
        return [{"id": f"M{index + 1}"} for index in range(machines)]
    for machine in machines:
        check_fields(machine, MACHINE_FIELDS, f"machine {machine['id']}")
    return machines


def parse_job(job: JsonObject, machines: list[JsonObject]) -> Job:
    check_fields(job, JOB_FIELDS, f"job {job['id']}")
    for step in job.get("steps", []):
        check_fields(step, STEP_FIELDS, f"a step of job {job['id']}")
    return Job(
        id=job["id"],
        release=parse_integer(job.get("release", 0)),
        due=parse_integer(job["due"]) if "due" in job else None,
        weight=parse_integer(job.get("weight", 1)),
        family=job.get("family", ""),
        steps=[parse_durations(step["duration"], machines) for step in job.get("steps", [job])],
    )


def parse_durations(
    duration: float | list[float | None] | dict[str, float], machines: list[JsonObject]
) -> dict[str, int]:
    """Returns the duration on each eligible machine, from one number, a list, or a map by machine or group."""
    values: list[float | None]
    if isinstance(duration, dict):
        values = [duration.get(machine["id"], duration.get(machine.get("group", ""))) for machine in machines]
    elif isinstance(duration, list):
        values = duration
    else:
        values = [duration] * len(machines)
    pairs = zip(machines, values, strict=True)
    return {machine["id"]: parse_integer(value) for machine, value in pairs if value is not None}


def parse_setups(tables: list[JsonObject]) -> dict[tuple[str, str], int]:
    if not tables:
        return {}
    if len(tables) > 1:
        raise UnsupportedError(f"setups has {len(tables)} tables, expected 1")
    check_fields(tables[0], SETUP_FIELDS, "the setup table")
    families: list[str] = tables[0]["families"]
    return {
        (previous, following): parse_integer(time)
        for previous, row in zip(families, tables[0]["times"], strict=True)
        for following, time in zip(families, row, strict=True)
    }
