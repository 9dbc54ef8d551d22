"""Writes HDF5 and MAT v7.3 files into the current folder, for H5pyTest.

Each line of cases.tsv has a file, an array's name, a shape, the number of cells that should be
warned of as unwritten, and the words of a refusal. Unless it is to be refused, h5py's own reading
is in the file's name plus ".f8", as big-endian doubles with the last axis fastest.
"""

import ctypes
import itertools
import zlib

import h5py
import numpy as np
from h5py import h5d, h5p, h5s, h5t, h5z

random = np.random.default_rng(1)
listing = open("cases.tsv", "w", encoding="utf-8")  # noqa: SIM115
STYLES = [("earliest", "h5"), ("latest", "h5"), ("earliest", "mat"), ("latest", "mat")]
PLAIN, LATEST = STYLES[:2], STYLES[1:2]


def case(
    name,
    write,
    styles=STYLES,
    array="x",
    unwritten=0,
    refusal="",
    has=b"",
    edit=None,
    asked=None,
    **file,
):
    """`has` is the signature of a block that the latest format must come to use. `edit` changes the
    finished file's bytes. `asked` is the array's name in skipdown, where that differs."""
    for libver, kind in styles:
        path = f"{name}-{libver}.{kind}"
        matlab = kind == "mat"
        with h5py.File(
            path, "w", libver=libver, **({"userblock_size": 512} if matlab else file)
        ) as f:
            write(f)
            if matlab:
                f[array].attrs["MATLAB_class"] = np.bytes_("double")
        with open(path, "rb") as stored:
            content = bytearray(stored.read())
        assert libver == "earliest" or has in content, path
        if matlab:
            content[:19] = b"MATLAB 7.3 MAT-file"
        with open(path, "wb") as stored:
            stored.write(edit(content) if edit else content)
        record(path, array, unwritten, refusal, asked)


def record(path, array, unwritten=0, refusal="", asked=None):
    shape = ()
    if not refusal:
        with h5py.File(path) as f:
            values = f[array][...].astype(">f8")
        values = values.T if path.endswith(".mat") else values
        values.tofile(path + ".f8")
        shape = values.shape
    print(
        path, asked or array, ",".join(map(str, shape)), unwritten, refusal, sep="\t", file=listing
    )


def numbers(shape=(23, 11), dtype="f8"):
    if np.dtype(dtype).kind == "f":
        return (50 * random.normal(size=shape)).astype(dtype)
    return (random.integers(0, 100, shape) - (50 if np.dtype(dtype).kind == "i" else 0)).astype(
        dtype
    )


def whole(data=None, **options):
    data = numbers() if data is None else data
    return lambda f: f.create_dataset("x", data=data, **options)


def partly(shape, parts, **options):
    def write(f):
        x = f.create_dataset("x", shape, "f8", **options)
        for part in parts:
            x[part] = numbers(x[part].shape)

    return write


def low_level(*settings, shape=(23, 11), most=None, stored=h5t.IEEE_F64LE, data=None, rows=None):
    """Makes a dataset with settings that create_dataset does not offer."""

    def write(f):
        plist = h5p.create(h5p.DATASET_CREATE)
        for setting in settings:
            setting(plist)
        x = h5py.Dataset(h5d.create(f.id, b"x", stored, h5s.create_simple(shape, most), plist))
        x[:rows] = (numbers(shape) if data is None else data)[:rows]

    return write


def chunked(plist):
    plist.set_chunk((5, 4))


def early(plist):
    plist.set_alloc_time(h5d.ALLOC_TIME_EARLY)


# Every index, with every set of filters.
INDICES = {
    "single": (dict(chunks=(23, 11)), b""),
    "fixed": (dict(chunks=(5, 4)), b"FAHD"),
    "fixed-with-room": (dict(chunks=(5, 4), maxshape=(40, 30)), b"FAHD"),
    "growing-rows": (dict(chunks=(5, 4), maxshape=(None, 11)), b"EAHD"),
    "growing-rows-with-room": (dict(chunks=(5, 4), maxshape=(None, 30)), b"EAHD"),
    "growing-columns": (dict(chunks=(5, 4), maxshape=(40, None)), b"EAHD"),
    "growing-both": (dict(chunks=(5, 4), maxshape=(None, None)), b"BTHD"),
    "one-large-chunk": (dict(chunks=(50, 20), maxshape=(None, None)), b"BTHD"),
}
FILTERS = {
    "plain": {},
    "gzip": dict(compression="gzip"),
    "lzf": dict(compression="lzf"),
    "shuffle": dict(shuffle=True),
    "fletcher32": dict(fletcher32=True),
    "shuffle-gzip-fletcher32": dict(shuffle=True, compression="gzip", fletcher32=True),
    "shuffle-lzf-fletcher32": dict(shuffle=True, compression="lzf", fletcher32=True),
    "scale-offset": dict(scaleoffset=3),
    "scale-offset-lzf": dict(scaleoffset=0, shuffle=True, compression="lzf"),
}
for (index, (layout, block)), (name, filters) in itertools.product(
    INDICES.items(), FILTERS.items()
):
    case(f"{index}-{name}", whole(numbers().round(1), **layout, **filters), has=block)
case("contiguous", whole())
case("compact", low_level(lambda p: p.set_layout(h5d.COMPACT)))
case("implicit", low_level(chunked, early))
case("implicit-with-room", low_level(chunked, early, most=(40, 30)))
case(
    "lzf-long-runs", whole(np.tile(numbers((3, 40)), (200, 1)), chunks=(600, 40), compression="lzf")
)
case("fletcher32-long", whole(np.full((301, 301), 255, "u1"), chunks=(301, 301), fletcher32=True))

# Indices of many chunks, and with holes where no block or page was ever made.
for name, filters in [("plain", {}), ("gzip", FILTERS["gzip"])]:
    for index, most, block in [
        ("pages", (700, 9), b"FAHD"),
        ("super-blocks", (None, 9), b"EASB"),
        ("super-blocks-by-column", (700, None), b"EASB"),
        ("deep-tree", (None, None), b"BTIN"),
    ]:
        options = dict(chunks=(1, 1), maxshape=most, **filters)
        case(f"{index}-{name}", whole(numbers((700, 9)), **options), PLAIN, has=block)
        case(
            f"{index}-holes-{name}",
            partly((700, 9), [np.s_[300:302], np.s_[699:]], fillvalue=7, **options),
            PLAIN,
            unwritten=697 * 9,
        )
    far = [np.s_[k : k + 2] for k in (5, 33000, 33300, 34500, 66000, 69998)]
    case(
        f"paged-super-blocks-{name}",
        partly((70000, 4), far, chunks=(1, 1), maxshape=(None, 4), **filters),
        LATEST,
        unwritten=4 * (70000 - 12),
        has=b"EASB",
    )

# Stacks, with shapes, chunks and filters at random.
for k in range(60):
    shape = tuple(random.integers(2, 9, 3))
    most = tuple([n, n + 5, None][random.integers(3)] for n in shape)
    chunks = tuple(random.integers(1, n + 1) for n in shape)
    filters = list(FILTERS.values())[random.integers(len(FILTERS))]
    case(
        f"stack-{k}",
        whole(numbers(shape), maxshape=most, chunks=chunks, **filters),
        STYLES[k % 2 : k % 4 + 1],
    )

# Cells that were never written.
for name, fill in [("none", None), ("nan", np.nan), ("code", -2.5)]:
    warned = name != "nan"
    case(f"unallocated-{name}", partly((23, 11), [], fillvalue=fill), unwritten=253 * warned)
    for index, (layout, _) in INDICES.items():
        case(
            f"empty-{index}-{name}",
            partly((23, 11), [], fillvalue=fill, **layout),
            PLAIN,
            unwritten=253 * warned,
        )
        if layout["chunks"] == (5, 4):
            case(
                f"gaps-{index}-{name}",
                partly((23, 11), [np.s_[5:10], np.s_[20:, 4:]], fillvalue=fill, **layout),
                unwritten=(253 - 55 - 21) * warned,
            )
case(
    "fill-never",
    low_level(
        chunked,
        lambda p: p.set_fill_value(np.array(3.0)),
        lambda p: p.set_fill_time(h5d.FILL_TIME_NEVER),
        rows=10,
    ),
    unwritten=13 * 11,
)


def resized(*shapes, **options):
    def write(f):
        x = whole(chunks=(5, 4), fillvalue=np.nan, **options)(f)
        for shape in shapes:
            x.resize(shape)

    return write


for name, most in [("fixed", (40, 30)), ("columns", (40, None)), ("both", (None, None))]:
    case(f"shrunk-{name}", resized((12, 6), maxshape=most))
    case(f"regrown-{name}", resized((12, 6), (31, 17), maxshape=most))
    case(f"emptied-{name}", resized((0, 0), (9, 9), maxshape=most))

# Types of number, alone and under the filters that know of them.
for order, code in itertools.product(
    "<>", ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f2", "f4", "f8"]
):
    dtype = np.dtype(order + code)
    name = ("little-" if order == "<" else "big-") + code
    data, wide = numbers(dtype=dtype), numbers(dtype=dtype)
    limits = np.finfo(dtype) if dtype.kind == "f" else np.iinfo(dtype)
    wide[0, :2] = limits.min, limits.max
    case(name, whole(wide), PLAIN)
    case(
        f"{name}-filled",
        lambda f, dtype=dtype: f.create_dataset("x", (4, 3), dtype, fillvalue=9),
        LATEST,
        unwritten=12,
    )
    if code != "f2":
        data[5:10, :4] = 13
        data[12, 5] = 9
        for label, values, options in [
            ("narrow", data, {}),
            ("wide", wide, {}),
            ("filled", data, dict(fillvalue=9)),
            ("chosen", data, dict(scaleoffset=8 if dtype.kind != "f" else 5)),
        ]:
            options = {"scaleoffset": 2 if dtype.kind == "f" else 0, **options}
            case(f"{name}-scale-offset-{label}", whole(values, chunks=(5, 4), **options), LATEST)
if np.finfo(np.longdouble).nmant == 63:
    case("long-double", whole(numbers(dtype=np.longdouble)), PLAIN)


def n_bit(plist):
    plist.set_filter(h5z.FILTER_NBIT, h5z.FLAG_OPTIONAL, ())


for name, precision, offset in [
    ("I16LE", 9, 3),
    ("I32BE", 17, 4),
    ("U8LE", 7, 0),
    ("U64BE", 41, 9),
    ("I32LE", 32, 0),
]:
    stored = getattr(h5t, "STD_" + name).copy()
    stored.set_precision(precision)
    stored.set_offset(offset)
    data = numbers(dtype=name[0].lower() + "4")
    case(f"few-bits-{name}", low_level(stored=stored, data=data), PLAIN)
    case(f"n-bit-{name}", low_level(chunked, n_bit, stored=stored, data=data))
case("n-bit-float", low_level(chunked, n_bit))
brain_float = h5t.IEEE_F32LE.copy()
brain_float.set_fields(15, 7, 8, 0, 7)
brain_float.set_precision(16)
brain_float.set_size(2)
case("custom-float", low_level(chunked, n_bit, stored=brain_float), refusal="custom type of float")


def named_type(f):
    f["type"] = np.dtype(">f4")
    f.create_dataset("x", data=numbers(), dtype=f["type"])


case("named-type", named_type)
case("booleans", whole(numbers() > 0), PLAIN, refusal="booleans")
case("complex", whole(numbers() * 1j), refusal="complex numbers")


# Filters that were skipped, that fail, or that are not read.
def skipping(**layout):
    def write(f):
        x = whole(shuffle=True, compression="gzip", **layout)(f)
        cells = numbers(x.chunks).tobytes()
        x.id.write_direct_chunk((0, 0), zlib.compress(cells), filter_mask=1)
        if x.chunks == (5, 4):
            x.id.write_direct_chunk((5, 4), cells, filter_mask=3)

    return write


for index, (layout, _) in INDICES.items():
    case(f"skipped-{index}", skipping(**layout))
case("skipped-lzf", whole(chunks=(5, 4), compression="lzf"))


def plain_edges(plist):
    assert ctypes.CDLL(h5p.__file__).H5Pset_chunk_opts(ctypes.c_int64(plist.id), 2) >= 0


case("plain-edges", low_level(chunked, lambda p: p.set_deflate(4), plain_edges), LATEST)
marked = numbers()


def flip(content):
    content[content.index(marked[7, 5].tobytes())] ^= 1
    return content


for index, (layout, _) in INDICES.items():
    case(
        f"bad-checksum-{index}",
        whole(marked, fletcher32=True, **layout),
        edit=flip,
        refusal="Fletcher-32 checksum",
    )
case("cut", whole(), edit=lambda content: content[:-9], refusal="cut short")
if "szip" in h5py.filters.encode:
    case("szip", whole(np.ones((23, 11), "i4"), compression="szip"), refusal="the filter szip")


def plugin(f):
    x = f.create_dataset(
        "x", (4, 3), "f8", chunks=(4, 3), compression=32001, allow_unknown_filter=True
    )
    x.id.write_direct_chunk((0, 0), b"packed")


case("plugin", plugin, refusal="the filter number 32001")


# What stands around an array.
def company(f):
    f["rest/series"] = numbers()
    f["rest/near"] = h5py.SoftLink("series")
    f["soft"] = h5py.SoftLink("/rest/series")
    f["folder"] = h5py.SoftLink("rest")
    f["broken"] = h5py.SoftLink("/nowhere")
    f["circle"] = h5py.SoftLink("/circle")
    f["second"] = f["rest/series"]
    f["rest/up"] = f["/"]
    f["far"] = h5py.ExternalLink("other.h5", "/x")
    view = h5py.VirtualLayout((23, 11), "f8")
    view[:] = h5py.VirtualSource(f["rest/series"])
    f.create_virtual_dataset("view", view)
    f.create_dataset("outside", data=numbers(), external=[("outside.raw", 0, h5py.h5f.UNLIMITED)])
    f["names"] = ["a", "b"]
    f["nothing"] = h5py.Empty("f8")
    f.create_dataset("regions", (1,), h5py.regionref_dtype)[0] = f["rest/series"].regionref[:2]
    f.create_dataset("pointers", (2,), h5py.ref_dtype)[0] = f["rest/series"].ref
    f["größe"] = numbers()
    f["größe"].attrs["region"] = f["rest/series"].regionref[:2]
    for k in range(12):
        f["größe"].attrs[f"long{k}"] = np.arange(1000)


for k, array in enumerate(
    ["rest/series", "rest/near", "/soft", "folder/near", "second", "rest/up/soft", "größe"]
):
    case(f"company-{k}", company, PLAIN, array)
for array, words in [
    ("view", "virtual dataset"),
    ("outside", "external storage"),
    ("names", "not numbers"),
    ("far", "external link to '/x' in the file 'other.h5'"),
    ("circle", "No array is named"),
]:
    case(f"company-{array}", company, PLAIN, array, refusal=words)


def cells(f):
    """A struct with a cell array of 2 rows and 3 columns, as MATLAB stores it."""
    runs = f.create_dataset("study/runs", (3, 2), h5py.ref_dtype)
    runs.attrs["MATLAB_class"] = np.bytes_("cell")
    for k in range(6):
        runs[k // 2, k % 2] = f.create_dataset(
            f"#refs#/{k}", data=numbers(), maxshape=(23, None), chunks=(5, 4)
        ).ref


for k, asked in enumerate(["study.runs{4}", "study.runs{2,2}"]):
    case(f"cells-{k}", cells, STYLES[2:], "#refs#/3", asked=asked)


def crowd(f):
    x = whole()(f)
    for k in range(2500):
        f[f"{k:0250}"] = x
    for k in range(0, 2500, 3):
        del f[f"{k:0250}"]
    f["last"] = numbers()


def described(f):
    x = whole(numbers(dtype="u2"))(f)
    for k in range(20):
        x.attrs[f"note{k}"] = k
    x.attrs["MATLAB_class"] = np.bytes_("char")


case("crowd", crowd, PLAIN, "last", has=b"FHIB")
case("many-attributes", described, PLAIN, refusal="(text)", has=b"FRHP")
case("ordered", whole(track_order=True, track_times=True), PLAIN, track_order=True)
case("paged-file", whole(chunks=(5, 4)), LATEST, fs_strategy="page", fs_persist=True)
for size in (512, 2048, 65536):
    case(f"user-block-{size}", whole(chunks=(5, 4)), PLAIN, userblock_size=size)
case("user-block-added", whole(chunks=(5, 4)), PLAIN, edit=lambda content: b"a,b\n" * 256 + content)
case("user-block-huge", whole(), PLAIN, array="", refusal="user block", userblock_size=1 << 17)
for libver, most in itertools.product(
    (h5py.h5f.LIBVER_EARLIEST, h5py.h5f.LIBVER_LATEST), (23, None)
):
    path = f"short-addresses-{libver}-{most}.h5"
    create, access = h5p.create(h5p.FILE_CREATE), h5p.create(h5p.FILE_ACCESS)
    create.set_sizes(4, 8)
    access.set_libver_bounds(libver, h5py.h5f.LIBVER_LATEST)
    with h5py.File(h5py.h5f.create(path.encode(), fcpl=create, fapl=access)) as f:
        partly((23, 11), [np.s_[5:10]], chunks=(5, 4), maxshape=(most, 11), fillvalue=np.nan)(f)
    record(path, "x")

# Small files that claim a great size.
case("many-rows", partly((20_000_000, 2), []), PLAIN, refusal="10,000,000 rows")
case(
    "many-bytes",
    partly((70_000, 70, 70), [], chunks=(5, 4, 3)),
    PLAIN,
    refusal="2,000,000,000 bytes",
)
case(
    "great-chunk",
    partly((9, 9), [], chunks=(20_000, 20_000), maxshape=(None, None)),
    PLAIN,
    refusal="2,000,000,000 bytes",
)


def swelling(f):
    whole(chunks=(5, 4), compression="gzip")(f).id.write_direct_chunk(
        (0, 0), zlib.compress(bytes(10**6))
    )


case("swelling-chunk", swelling, PLAIN, refusal="a chunk has the wrong size")
listing.close()
