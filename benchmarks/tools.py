"""The tools' side of the benchmark's section `tools`.

Usage: python3 tools.py JOB

The class `Tool` starts this script and talks to it in lines. The script first prints
`ready TITLE`, or `skip REASON` if it has no sound build of the tool. Then it answers:

    load COUNT LIMIT FOLDER  Indexes the COUNT values in FOLDER/values, and reads
                             FOLDER/queries. LIMIT is k or the radius. Prints `loaded`.
    run                      Does the job once. Prints the nanoseconds that it took.
    answers                  Prints a number of lines, and then those lines. Each has the
                             rows that the last run found for one query or, in a search
                             for pairs, the later rows that go with one value.

A job is a function that imports its tool and returns a title and a function `load`. That
takes a `Data`, and returns the function to time.
"""

import importlib
import math
import re
import sys
import time
from pathlib import Path

EARTH_METRES = 6_371_008.8

# Searches for pairs compare this many values with the others at a time.
TEXTS_A_BLOCK = 256
VECTORS_A_BLOCK = 1536

try:
    import numpy as np
except ImportError:
    print("skip numpy is not installed")
    sys.exit()


class Unfit(Exception):
    """The tool is missing, or is built so that a race would flatter us."""


class Data:
    """The values and queries of a race, in the form that `Tool.java` writes."""

    def __init__(self, count, limit, folder):
        self.count = int(count)
        self.radius = float(limit)
        self.k = int(self.radius)
        self.folder = Path(folder)

    def _files(self):
        return [(self.folder / name).read_bytes() for name in ("values", "queries")]

    def texts(self):
        return [file.decode().split("\n")[:-1] for file in self._files()]

    def rows(self, dtype):
        stored = np.dtype(dtype).newbyteorder(">")
        parts = [np.frombuffer(file, stored).astype(dtype) for file in self._files()]
        return [part.reshape(-1, len(parts[0]) // self.count) for part in parts]


class Pairs:
    """Blocks of pairs of rows. Iterating gives the later partners of each row."""

    def __init__(self, count, blocks):
        self.count = count
        self.blocks = blocks

    def __iter__(self):
        partners = [[] for _ in range(self.count)]
        for firsts, seconds in self.blocks:
            for a, b in zip(firsts.tolist(), seconds.tolist()):
                partners[min(a, b)].append(max(a, b))
        return iter(partners)


def require(name):
    try:
        return importlib.import_module(name)
    except ImportError as error:
        raise Unfit(f"{error.name or name} is not installed") from error


def require_fast_blas(tool):
    """Linux shows which libraries are loaded. The reference BLAS is many times slower."""
    maps = Path("/proc/self/maps")
    tuned = r"openblas|libmkl|libblis|nvpl|armpl|flexiblas"
    if maps.exists() and not re.search(tuned, maps.read_text()):
        raise Unfit(f"{tool} has no tuned BLAS")


def require_faiss():
    faiss = require("faiss")
    if not re.search(r"AVX2|AVX512|NEON|SVE", faiss.get_compile_options()):
        raise Unfit(
            f"this build of faiss {faiss.__version__} has no vector instructions"
        )
    faiss.omp_set_num_threads(1)
    return faiss


def require_rapidfuzz():
    rapidfuzz = require("rapidfuzz")
    if rapidfuzz.process.cdist.__module__.endswith("_py"):
        raise Unfit("this build of rapidfuzz is pure Python")
    return rapidfuzz, rapidfuzz.distance.Levenshtein.distance


def true_cells(matrix):
    """The rows and columns of the true cells. It is much quicker than `np.nonzero`."""
    return np.divmod(np.flatnonzero(matrix), matrix.shape[1])


def extract():
    rapidfuzz, edits = require_rapidfuzz()

    def load(data):
        texts, queries = data.texts()

        def nearest(query):
            hits = rapidfuzz.process.extract(query, texts, scorer=edits, limit=data.k)
            return [row for _, _, row in hits]

        return lambda: [nearest(query) for query in queries]

    return f"rapidfuzz {rapidfuzz.__version__} extract", load


def cdist():
    rapidfuzz, edits = require_rapidfuzz()

    def load(data):
        texts, queries = data.texts()

        def run():
            table = rapidfuzz.process.cdist(queries, texts, scorer=edits)
            return [np.argpartition(row, data.k)[: data.k].copy() for row in table]

        return run

    return f"rapidfuzz {rapidfuzz.__version__} cdist", load


def cdist_pairs():
    rapidfuzz, edits = require_rapidfuzz()

    def load(data):
        texts, _ = data.texts()
        radius = int(data.radius)

        def run():
            blocks = []
            for start in range(0, len(texts), TEXTS_A_BLOCK):
                # Past the cut-off, rapidfuzz stops early and gives radius + 1.
                table = rapidfuzz.process.cdist(
                    texts[start : start + TEXTS_A_BLOCK],
                    texts[start:],
                    scorer=edits,
                    score_cutoff=radius,
                    dtype=np.uint8,
                )
                a, b = true_cells(table <= radius)
                blocks.append((start + a[a < b], start + b[a < b]))
            return Pairs(len(texts), blocks)

        return run

    return f"rapidfuzz {rapidfuzz.__version__} cdist", load


def flat(batch):
    faiss = require_faiss()
    require_fast_blas("faiss")

    def load(data):
        vectors, queries = data.rows(np.float32)
        index = faiss.IndexFlatIP(vectors.shape[1])
        index.add(vectors)
        if batch:
            return lambda: index.search(queries, data.k)[1]
        return lambda: [index.search(query[None], data.k)[1][0] for query in queries]

    return f"faiss {faiss.__version__} IndexFlatIP", load


def binary_flat():
    faiss = require_faiss()

    def load(data):
        codes, queries = data.rows(np.uint8)
        index = faiss.IndexBinaryFlat(8 * codes.shape[1])
        index.add(codes)
        return lambda: index.search(queries, data.k)[1]

    return f"faiss {faiss.__version__} IndexBinaryFlat", load


def product_pairs():
    require_fast_blas("NumPy")

    def load(data):
        vectors, _ = data.rows(np.float32)
        cosine = math.cos(data.radius)
        starts = range(0, len(vectors), VECTORS_A_BLOCK)

        def block(top, left):
            upper, lower = (vectors[at : at + VECTORS_A_BLOCK] for at in (top, left))
            a, b = true_cells(upper @ lower.T >= cosine)
            later = top + a < left + b
            return top + a[later], left + b[later]

        return lambda: Pairs(
            len(vectors), [block(i, j) for i in starts for j in starts if i <= j]
        )

    return f"NumPy {np.__version__} matmul", load


def on_sphere(places):
    """Points on the unit sphere, whose straight distance grows with that on the Earth."""
    north, east = np.radians(places).T
    ring = np.cos(north)
    return np.column_stack((ring * np.cos(east), ring * np.sin(east), np.sin(north)))


def tree_nearest(batch):
    scipy, spatial = require("scipy"), require("scipy.spatial")

    def load(data):
        points, queries = map(on_sphere, data.rows(np.float64))
        tree = spatial.cKDTree(points)
        if batch:
            return lambda: tree.query(queries, data.k)[1]
        return lambda: [tree.query(query, data.k)[1] for query in queries]

    return f"SciPy {scipy.__version__} cKDTree", load


def tree_pairs():
    scipy, spatial = require("scipy"), require("scipy.spatial")

    def load(data):
        tree = spatial.cKDTree(on_sphere(data.rows(np.float64)[0]))
        chord = 2 * math.sin(data.radius / EARTH_METRES / 2)
        return lambda: Pairs(
            data.count, [tree.query_pairs(chord, output_type="ndarray").T]
        )

    return f"SciPy {scipy.__version__} query_pairs", load


def top_k():
    fpsim, tables = require("FPSim2"), require("tables")
    chem, storage = require("FPSim2.io.chem"), require("FPSim2.io.backends.pytables")
    structures = require("rdkit.DataStructs")

    def load(data):
        prints, queries = (
            [structures.CreateFromBinaryText(row.tobytes()) for row in rows]
            for rows in data.rows(np.uint8)
        )
        # FPSim2 makes its file from molecules, so an empty one is filled with the prints.
        file = str(data.folder / "prints.h5")
        kind = {"radius": 2, "fpSize": prints[0].GetNumBits()}
        storage.create_db_file([], file, "smiles", "Morgan", kind, sort_by_popcnt=False)
        with tables.open_file(file, "r+") as store:
            table = store.root.fps
            table.append(
                [chem.process_fp(each, row) for row, each in enumerate(prints)]
            )
            table.reindex()
        storage.sort_db_file(file)
        engine = fpsim.FPSim2Engine(file)
        return lambda: [engine.top_k(each, data.k, 0.0)["mol_id"] for each in queries]

    return f"FPSim2 {fpsim.__version__} top_k", load


JOBS = {
    "extract": extract,
    "cdist": cdist,
    "cdist-pairs": cdist_pairs,
    "flat-single": lambda: flat(batch=False),
    "flat-batch": lambda: flat(batch=True),
    "binary-flat": binary_flat,
    "product-pairs": product_pairs,
    "tree-single": lambda: tree_nearest(batch=False),
    "tree-batch": lambda: tree_nearest(batch=True),
    "tree-pairs": tree_pairs,
    "top-k": top_k,
}


def serve(job):
    # What a library prints must not pass for a reply.
    replies, sys.stdout = sys.stdout, sys.stderr

    def reply(*lines):
        print(*lines, sep="\n", file=replies, flush=True)

    try:
        title, load = JOBS[job]()
    except Unfit as reason:
        reply(f"skip {reason}")
        return
    reply(f"ready {title}")
    for request in sys.stdin:
        command, *arguments = request.rstrip("\n").split(" ", 3)
        if command == "load":
            run = load(Data(*arguments))
            reply("loaded")
        elif command == "run":
            start = time.perf_counter_ns()
            found = run()
            reply(time.perf_counter_ns() - start)
        else:
            lines = [" ".join(map(str, rows)) for rows in found]
            reply(len(lines), *lines)


if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1] not in JOBS:
        sys.exit(f"usage: tools.py JOB, where JOB is one of {', '.join(JOBS)}")
    serve(sys.argv[1])
