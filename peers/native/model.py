"""The usual CP-SAT model of a flexible job shop, of which parallel machines are the case with one step a job."""

from dataclasses import dataclass
from itertools import permutations

from instance import Instance, Job
from ortools.sat.python.cp_model import CpModel, IntervalVar, IntVar, LinearExpr


@dataclass(frozen=True)
class Mode:
    """A step on one of its eligible machines."""

    job: Job
    step_index: int
    machine: str
    duration: int
    start: IntVar
    is_chosen: IntVar
    interval: IntervalVar


class ShopModel:
    """An optional interval for each mode, no overlap on a machine, and a circuit on each machine for setups."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.model = CpModel()
        self.horizon = compute_horizon(instance)
        self.modes: list[Mode] = []
        job_ends = [self.add_job(job) for job in instance.jobs]
        loads = [self.add_machine(machine) for machine in instance.machines]
        if instance.objective == "makespan":
            self.minimise_makespan(job_ends, loads)
        else:
            self.minimise_tardiness(job_ends)

    def add_job(self, job: Job) -> IntVar:
        """Adds the steps of job in order, and returns the end of the last."""
        ends: list[IntVar] = []
        for step_index in range(len(job.steps)):
            start, end = self.add_step(job, step_index)
            if ends:
                self.model.Add(start >= ends[-1])
            ends.append(end)
        return ends[-1]

    def add_step(self, job: Job, step_index: int) -> tuple[IntVar, IntVar]:
        """Adds the modes of a step, and returns its start and end."""
        model, durations = self.model, job.steps[step_index]
        start = model.NewIntVar(job.release, self.horizon, "")
        end = model.NewIntVar(job.release, self.horizon, "")
        size = model.NewIntVar(min(durations.values()), max(durations.values()), "")
        model.NewIntervalVar(start, size, end, "")
        literals = []
        for machine, duration in durations.items():
            is_chosen = model.NewBoolVar("")
            interval = model.NewOptionalFixedSizeIntervalVar(start, duration, is_chosen, "")
            model.Add(size == duration).OnlyEnforceIf(is_chosen)
            self.modes.append(Mode(job, step_index, machine, duration, start, is_chosen, interval))
            literals.append(is_chosen)
        model.AddExactlyOne(literals)
        return start, end

    def add_machine(self, machine: str) -> LinearExpr:
        """Sequences the modes on machine, and returns its total processing and setup time."""
        modes = [mode for mode in self.modes if mode.machine == machine]
        self.model.AddNoOverlap([mode.interval for mode in modes])
        terms = [mode.duration * mode.is_chosen for mode in modes]
        if self.instance.setups and modes:
            terms += self.add_circuit(modes)
        return LinearExpr.Sum(terms)

    def add_circuit(self, modes: list[Mode]) -> list[LinearExpr]:
        """Adds a circuit through the chosen modes and a depot, node 0. Returns the setup time of each arc."""
        model = self.model
        is_unused = model.NewBoolVar("")
        arcs = [(0, 0, is_unused)]
        for node, mode in enumerate(modes, start=1):
            arcs += [(0, node, model.NewBoolVar("")), (node, 0, model.NewBoolVar(""))]
            arcs.append((node, node, mode.is_chosen.Not()))
            model.AddImplication(is_unused, mode.is_chosen.Not())
        setup_terms = []
        for (tail, previous), (head, following) in permutations(enumerate(modes, start=1), 2):
            is_next = model.NewBoolVar("")
            setup = self.instance.setups.get((previous.job.family, following.job.family), 0)
            model.Add(following.start >= previous.start + previous.duration + setup).OnlyEnforceIf(is_next)
            arcs.append((tail, head, is_next))
            setup_terms.append(setup * is_next)
        model.AddCircuit(arcs)
        return setup_terms

    def minimise_makespan(self, job_ends: list[IntVar], loads: list[LinearExpr]) -> None:
        makespan = self.model.NewIntVar(0, self.horizon, "")
        self.model.AddMaxEquality(makespan, job_ends)
        for load in loads:  # redundant, but the linear relaxation is weak without it
            self.model.Add(makespan >= load)
        self.model.Minimize(makespan)

    def minimise_tardiness(self, job_ends: list[IntVar]) -> None:
        terms = []
        for job, end in zip(self.instance.jobs, job_ends, strict=True):
            if job.due is not None:
                tardiness = self.model.NewIntVar(0, max(self.horizon - job.due, 0), "")
                self.model.AddMaxEquality(tardiness, [0, end - job.due])
                terms.append(job.weight * tardiness)
        self.model.Minimize(LinearExpr.Sum(terms))


def compute_horizon(instance: Instance) -> int:
    """Returns an upper bound on the makespan of any semi-active schedule."""
    max_setup = max(instance.setups.values(), default=0)
    total_time = sum(max(durations.values()) + max_setup for job in instance.jobs for durations in job.steps)
    return max(job.release for job in instance.jobs) + total_time
