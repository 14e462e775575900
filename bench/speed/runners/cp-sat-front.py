"""As much of a front as CP-SAT finds on one worker in a given time: cp-sat-front.py INSTANCE SECONDS.

It minimises each cost alone, and then the first under a cap on the second, halfway down the widest gap that is left.
Every solution on the way is kept, and each solve starts from the best one that meets its cap.
"""
import json
import sys
import time

from ortools.sat.python import cp_model

SOLVES = 10


def flexible_shop(model, jobs):
    horizon = sum(max(way["duration"] for way in ways) for job in jobs for ways in job)
    makespan, energy, machines = model.NewIntVar(0, horizon, ""), 0, {}
    for job in jobs:
        ready = 0
        for ways in job:
            start, end = model.NewIntVar(0, horizon, ""), model.NewIntVar(0, horizon, "")
            lengths = cp_model.Domain.FromValues([way["duration"] for way in ways])
            length = model.NewIntVarFromDomain(lengths, "")
            model.NewIntervalVar(start, length, end, "")
            model.Add(start >= ready)
            picks = [model.NewBoolVar("") for _ in ways]
            model.AddExactlyOne(picks)
            for way, pick in zip(ways, picks):
                own = model.NewOptionalIntervalVar(start, way["duration"], end, pick, "")
                model.Add(length == way["duration"]).OnlyEnforceIf(pick)
                machines.setdefault(way["machine"], []).append(own)
                energy += way["energy"] * pick
            ready = end
        model.Add(makespan >= ready)
    for tasks in machines.values():
        model.AddNoOverlap(tasks)
    return makespan, energy


def route(model, tables):
    stops = range(len(tables[0]))
    roads = [(a, b, model.NewBoolVar("")) for a in stops for b in stops if a != b]
    model.AddCircuit(roads)
    return [sum(table[a][b] * taken for a, b, taken in roads) for table in tables]


class Collector(cp_model.CpSolverSolutionCallback):
    def __init__(self, costs):
        super().__init__()
        self.costs, self.found = costs, {}

    def on_solution_callback(self):
        self.found[tuple(self.Value(cost) for cost in self.costs)] = list(self.Response().solution)

    def front(self):
        points = []
        for point in sorted(self.found):
            if not points or point[1] < points[-1][1]:
                points.append(point)
        return points


def main(path, seconds):
    with open(path) as file:
        instance = json.load(file)
    base = cp_model.CpModel()
    costs = {"flexible-shop": flexible_shop, "route": route}[instance["kind"]](base, instance["data"])
    collector, tried, deadline = Collector(costs), set(), time.monotonic() + seconds

    def minimise(k, cap=None):
        model = cp_model.CpModel()
        model.CopyFrom(base)
        model.Minimize(costs[k])
        if cap is not None:
            model.Add(costs[1] <= cap)
        starts = [point for point in collector.found if cap is None or point[1] <= cap]
        if starts:
            values = collector.found[min(starts, key=lambda point: point[k])]
            model.Proto().solution_hint.vars.extend(range(len(values)))
            model.Proto().solution_hint.values.extend(values)
        solver = cp_model.CpSolver()
        solver.parameters.num_workers = 1
        solver.parameters.max_time_in_seconds = max(0.01, min(seconds / SOLVES, deadline - time.monotonic()))
        solver.Solve(model, collector)

    minimise(1)
    minimise(0)
    while time.monotonic() < deadline and collector.found:
        front = collector.front()
        gaps = [((b[0] - a[0]) * (a[1] - b[1]), (a[1] + b[1]) // 2) for a, b in zip(front, front[1:])]
        _, cap = max((gap for gap in gaps if gap[1] not in tried), default=(0, None))
        tried.add(cap)
        minimise(0, cap)
    print(json.dumps(collector.front()))


main(sys.argv[1], float(sys.argv[2]))
