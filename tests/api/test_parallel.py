import multiprocessing
import operator
import pickle
import sys
import tracemalloc
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import dask.array
import numpy as np
import pytest
from distributed import Client
from numpy.testing import assert_allclose, assert_array_equal

import alkali_backend as ab
from alkali_backend.coolprop import PropsSI

T = np.linspace(1000, 1800, 4000)


def test_threads_share_a_fluid_that_none_has_used():
    fresh = ab.load_fluid(ab.fluids()["Cesium"].to_dict() | {"name": "Threaded"})
    h = ab.state("Cs", T=T, p=1e5).h

    def work(i):
        return [PropsSI("L", "P", 1e5, "H", h[i], fresh), *ab.state(fresh, p=1e5, h=h[i:]).conductivity]

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(8) as pool:
            results = list(pool.map(work, range(64)))
    finally:
        sys.setswitchinterval(interval)
    expected = ab.state("Cs", T=T, p=1e5).conductivity
    for i, result in enumerate(results):
        assert_allclose(result, [expected[i], *expected[i:]], 1e-10)


def test_fluids_models_and_states_pickle(fluid):
    for each in (fluid, *ab.models().values()):
        assert pickle.loads(pickle.dumps(each)) == each
    for state in (ab.state(fluid, T=T[:2000], p=100), ab.transport(fluid, T=1000, dimer_fraction=0.1)):
        assert_array_equal(pickle.loads(pickle.dumps(state)).conductivity, state.conductivity)


def test_a_process_pool():
    states = [ab.state("Rb", T=T, p=1e5, model=model) for model in ab.models()]
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        results = list(pool.map(operator.attrgetter("conductivity"), states))
    assert_array_equal(results, [state.conductivity for state in states])


def test_map_blocks_on_a_local_cluster():
    fluid = ab.fluids()["Cesium"]
    blocks = dask.array.from_array(T.reshape(40, 100), chunks=(10, 50))
    with Client(n_workers=2, threads_per_worker=2, host="127.0.0.1", dashboard_address=None):
        result = blocks.map_blocks(lambda T: ab.state(fluid, T=T, p=1e5).viscosity, dtype=float).compute()
    assert_array_equal(result.ravel(), ab.state("Cs", T=T, p=1e5).viscosity)


@pytest.mark.parametrize("other", ["T", "h"])
def test_peak_memory_is_at_most_three_times_inputs_and_outputs(other, monkeypatch):
    monkeypatch.setenv("ALKALI_BACKEND_FAST", "0")
    p = np.full(1_000_000, 1e5)
    values = np.resize(ab.state("Cs", T=T, p=1e5).get(other), p.size)
    tracemalloc.start()
    state = ab.state("Cs", p=p, **{other: values})
    arrays = p, values, state.viscosity, state.conductivity
    peak = tracemalloc.get_traced_memory()[1] + 2 * p.nbytes
    tracemalloc.stop()
    assert peak <= 3 * sum(each.nbytes for each in arrays)


def test_the_engine_for_tespy_pickles():
    from alkali_backend.tespy import AlkaliWrapper

    engine = AlkaliWrapper("Cesium", "yargin-kinetic")
    assert pickle.loads(pickle.dumps(engine)).h_pT(1e5, 1200) == engine.h_pT(1e5, 1200)
