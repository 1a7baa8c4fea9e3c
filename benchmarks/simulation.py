"""The BER simulation against drawing its random numbers alone, and its memory."""

import time
import tracemalloc
from collections.abc import Callable
from functools import partial

import numpy as np

from kuband_cli.core import simulation

BITS = 20_000_000
EBN0_DB = 40  # so high that no point ends early


def simulate(bits: int, bits_per_symbol: int, s4: float) -> None:
    simulation.simulate(EBN0_DB, s4, np.random.default_rng(0), bits_per_symbol, bits, bits)


def draw_only(bits: int, bits_per_symbol: int, s4: float) -> None:
    rng, block = np.random.default_rng(0), simulation.LARGEST_BLOCK
    for _ in range(bits // block):
        simulation.draw(rng, block // bits_per_symbol, bits_per_symbol, s4)


def seconds(work: Callable[[], None]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def main() -> None:
    for name, width in (("BPSK", 1), ("QPSK", 2)):
        for s4 in (0, 0.05, 1):
            works = [partial(work, BITS, width, s4) for work in (simulate, draw_only)]
            whole, draws = np.min([[seconds(work) for work in works] for _ in range(5)], axis=0)
            rate = BITS / whole / 1e6
            print(f"{name}, S4 {s4}: {rate:.0f} Mbit/s, {whole / draws:.2f} times the draws")
    for bits in (10**6, 10**8):
        tracemalloc.start()
        simulate(bits, 1, 0.05)
        print(f"{bits:.0e} bits: peak {tracemalloc.get_traced_memory()[1] / 1024:.0f} KiB")
        tracemalloc.stop()


if __name__ == "__main__":
    main()
