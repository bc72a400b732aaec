"""Time and memory against the size of a wall: python -m benchmarks.scaling"""

import tracemalloc
from functools import partial

from benchmarks.timing import best_ms, in_turns, judge, machine
from geodesign import wall
from tests.validation.test_dsheet import tutorial
from tests.walls import dig


def lifts(count):
    """Every level that is dug to adds cells to the mesh too."""
    return tutorial(*([dig(-7 * (n + 1) / count)] for n in range(count)))


def loadings(count):
    loads = ([wall.Surcharge(side="right", pressure=5 * (n + 1) / count)] for n in range(count - 1))
    return tutorial([dig(-6)], *loads)


PAIRS = {
    "A finer step": [tutorial([dig(-7)]).replace(step=step) for step in (0.1, 0.01)],
    "A finer step again": [tutorial([dig(-7)]).replace(step=step) for step in (0.01, 0.001)],
    "A longer wall": [tutorial([dig(-7)], toe=toe).replace(step=0.1) for toe in (-16, -160)],
    "The longest wall": [tutorial([dig(-7)], toe=toe).replace(step=0.1) for toe in (-50, -500)],
    "More loadings": [loadings(5), loadings(50)],
    "More lifts of one dig": [lifts(5), lifts(50)],
}


def size(model):
    mesh = wall.analyse(model).equilibria[0].mesh
    return f"{len(mesh.lengths)} cells, {len(mesh.nodes) - 1} elements, {len(model.phases)} phases"


def peak_mb(model):
    tracemalloc.start()
    wall.analyse(model)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / 1e6


print(machine())
for name, models in PAIRS.items():
    print(f"{name}: from {size(models[0])} to {size(models[1])}")
    times = in_turns(15, *(partial(best_ms, partial(wall.analyse, model), 3) for model in models))
    for unit, (small, large) in ("ms", times), ("MB", map(peak_mb, models)):
        judge(f"  from {small:.2f} to {large:.2f} {unit}", large / small, "×", most=15)
