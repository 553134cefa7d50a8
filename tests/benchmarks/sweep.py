"""Products of many shapes: pictures beside python-flint, and a table of `intmul` beside gmpy2."""

import argparse
import math
from pathlib import Path

import gmpy2
import matplotlib.pyplot as plt
import numpy as np
from matplotlib.colors import LogNorm

import exactpoly as ep
from tests.benchmarks.harness import best_times
from tests.benchmarks.operands import P, both, integers, residues, rng, same_poly

BALANCED = [1, 3, 11, 37, 129, 257, 700, 2049, 5003, 16385, 50021, 2**17 + 1, 700_001, 2**22]
SHAPES = [*((n, n) for n in BALANCED), (1000, 3), (5003, 31), (50021, 257), (700_001, 5003)]
MODULUS_BITS = [4, 8, 16, 24, 32, 48, 64, 65, 128, 256, 512, 1000]
MODULI = {
    "mod 2": 2,
    "mod P": P,
    **{f"mod {bits}-bit prime": int(gmpy2.prev_prime(2**bits)) for bits in MODULUS_BITS},
}
COEFFICIENT_BITS = [1, 8, 20, 32, 64, 100, 256, 1000, 10_000, 100_000]


def times(shape, modulus=None, bits=None, budget=0.05):
    """Our seconds and python-flint's."""
    (a, peer_a), (b, peer_b) = (
        both([*(residues(n - 1, modulus) if modulus else integers(n - 1, bits)), 1], modulus)
        if n > 1
        else both([modulus - 1 if modulus else 2**bits - 1], modulus)
        for n in shape
    )
    if not same_poly(a * b, peer_a * peer_b):
        raise SystemExit(f"the results differ at {shape}, modulus {modulus}, bits {bits}")
    return best_times(lambda: a * b, lambda: peer_a * peer_b, budget=budget)


def heat_map(path, most_bits):
    rings = {name: {"modulus": modulus} for name, modulus in MODULI.items()}
    rings |= {f"ZZ, {bits:,} bits": {"bits": bits} for bits in COEFFICIENT_BITS}
    ratios = np.full((len(rings), len(SHAPES)), np.nan)
    for row, (name, ring) in enumerate(rings.items()):
        bits = ring.get("bits") or ring["modulus"].bit_length()
        for column, shape in enumerate(SHAPES):
            if sum(shape) * max(bits, 30) <= most_bits:
                ours, theirs = times(shape, **ring)
                ratios[row, column] = theirs / ours
        print(f"{name:20}", *(f"{ratio:5.1f}" for ratio in ratios[row]), flush=True)

    figure, axes = plt.subplots(figsize=(11, 8), layout="constrained")
    axes.imshow(ratios, cmap="RdBu", norm=LogNorm(1 / 100, 100), aspect="auto")
    for (row, column), ratio in np.ndenumerate(ratios):
        if not math.isnan(ratio):
            label = f"{ratio:.0f}" if ratio >= 10 else f"{ratio:.1f}"
            color = "white" if abs(math.log10(ratio)) > 1.1 else "black"
            axes.text(column, row, label, ha="center", va="center", fontsize=8, color=color)
    labels = [f"{m:,}" if m == n else f"{m:,} by {n:,}" for m, n in SHAPES]
    axes.set_xticks(range(len(SHAPES)), labels, rotation=45, ha="right")
    axes.set_yticks(range(len(rings)), list(rings))
    axes.set_xlabel("length")
    axes.set_title(f"python-flint's time over exactpoly's, on one thread ({ep.info()['simd']})")
    figure.savefig(path, dpi=90)


def length_plot(path):
    lengths = sorted(
        {round(2 ** (k / 2)) + extra for k in range(4, 41) for extra in (0, 1 - k % 2)}
    )
    figure, panels = plt.subplots(1, 2, figsize=(11, 4), layout="constrained", sharey=True)
    rings = {"Modulo 998244353": {"modulus": P}, "ZZ, 64 bits": {"bits": 64}}
    for axes, (title, ring) in zip(panels, rings.items(), strict=True):
        ours, theirs = np.array([times((n, n), **ring, budget=0.2) for n in lengths]).T
        step, at = max(
            (ours[i + 1] / ours[i], n) for i, n in enumerate(lengths) if n + 1 in lengths
        )
        print(f"{title}: one term more costs at most {step:.2f} times as much, at {at}")
        axes.loglog(lengths, theirs, ".-", label="python-flint", color="tab:orange")
        axes.loglog(lengths, ours, ".-", label="exactpoly", color="tab:blue")
        axes.set(title=title, xlabel="length of each factor")
        axes.grid(alpha=0.3)
    panels[0].set_ylabel("seconds, on one thread")
    panels[0].legend()
    figure.savefig(path, dpi=90)


def intmul_table():
    print("| Bits | by as many | by 1/3 | by 1/30 | by 1/1,000 | by 64 bits | squared |")
    print("|--:" * 7 + "|")
    for bits in (100, 10**3, 10**4, 3 * 10**4, 10**5, 10**6, 10**7, 10**8):
        a = gmpy2.mpz(rng.getrandbits(bits))
        sizes = [bits, bits // 3, bits // 30, bits // 1000 + 1, 64]
        ratios = []
        for b in [*(gmpy2.mpz(rng.getrandbits(size) | 1) for size in sizes), a]:
            if ep.intmul(a, b) != a * b:
                raise SystemExit(f"the results differ at {bits} by {b.bit_length()} bits")
            calls = (lambda a=a, b=b: ep.intmul(a, b)), (lambda a=a, b=b: a * b)
            ours, theirs = best_times(*calls, budget=0.2)
            ratios.append(f"{theirs / ours:.2f}")
        print(f"| {bits:,} | {' | '.join(ratios)} |", flush=True)


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks.sweep", description=__doc__)
    parser.add_argument("sweep", choices=["heat-map", "lengths", "intmul"])
    parser.add_argument("--folder", type=Path, default=Path("docs/images"))
    parser.add_argument("--most-bits", type=float, default=2**28, help="skip larger operands")
    options = parser.parse_args()
    ep.set_threads(1)
    if options.sweep == "heat-map":
        heat_map(options.folder / f"heat-map-{ep.info()['simd']}.png", options.most_bits)
    elif options.sweep == "lengths":
        length_plot(options.folder / "lengths.png")
    else:
        intmul_table()


if __name__ == "__main__":
    main()
