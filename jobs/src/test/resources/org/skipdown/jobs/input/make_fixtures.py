"""Writes this folder's fixtures with Python's own writers. Run it here.

Needs numpy, scipy, h5py, hdf5plugin, openpyxl, pyarrow and nibabel. Each file holds the table of
Samples.java, some beside arrays of awkward types.
"""

import datetime
import decimal
import json

import h5py
import hdf5plugin
import nibabel
import numpy as np
import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import scipy.io
import scipy.sparse

i, j = np.indices((12, 4))
table = ((7 * i * i + 13 * j + 5 * i * j) % 37 - 18) / 8 + 1 / 16
names = ["a", "b", "c", "d"]
stack = np.stack([-table, table])
unsigned = np.array([[2**64 - 1, 1], [2, 2**63]], dtype="u8")

np.save("table.npy", np.asfortranarray(table.astype(">f4")))
np.savez("table.npz", series=table, tr=2.0, names=np.array(names))
np.savez_compressed(
    "several.npz",
    half=table.astype("f2"),
    long=table.astype("g"),
    stack=stack,
    unsigned=unsigned,
    flags=table > 0,
    complex=table * 1j,
)

scipy.io.savemat("table_v5.mat", {"study": {"series": table, "tr": 2.0}}, do_compression=True)
scipy.io.savemat(
    "several_v5.mat",
    {
        "stack": np.moveaxis(stack, 0, 2),
        "sparse": scipy.sparse.csc_matrix(table),
        "unsigned": unsigned,
        "flags": table > 0,
        "complex": table * 1j,
    },
)
with h5py.File("table_v73.mat", "w", userblock_size=512) as mat:
    stored = mat.create_dataset("series", data=table.T, compression="gzip")
    stored.attrs["MATLAB_class"] = np.bytes_("double")
with open("table_v73.mat", "r+b") as mat:
    mat.write(b"MATLAB 7.3 MAT-file")

book = openpyxl.Workbook()
book.active.append(["Notes", 1])
sheet = book.create_sheet("series")
sheet.append(["A title"])
sheet.append([None, "day", *names])
for k, row in enumerate(table):
    sheet.append([None, datetime.date(2020, 1, 1 + k * k % 28), *list(row)])
formulas = book.create_sheet("formulas")
formulas.sheet_state = "hidden"
for row in [["a", "b"], [1.5, 2], [3, "=A2+1"], [4, 5]]:
    formulas.append(row)
book.save("table.xlsx")

columns = {
    "a": table[:, 0].tolist(),
    "b": pa.array(table[:, 1].tolist(), pa.float32()),
    "c": [decimal.Decimal(x) for x in table[:, 2]],
    "d": [str(x) for x in table[:, 3]],
    "day": [datetime.date(2020, 1, 1)] * 12,
    "list": [[1, 2]] * 12,
    "id": [k * k for k in range(12)],
}
index = {"pandas": json.dumps({"index_columns": ["id"]})}
pq.write_table(
    pa.table(columns, metadata=index),
    "table.parquet",
    row_group_size=7,
    store_schema=True,
    write_statistics=False,
)

# Region r of the atlas is the plane x = r - 1; the scan is the same box with x reversed.
atlas = np.broadcast_to(np.arange(1, 5, dtype="u1")[:, None, None], (4, 2, 2))
nibabel.Nifti1Image(atlas, np.diag([2.0, 2, 2, 1])).to_filename("atlas.nii.gz")
voxels = table.T[::-1, None, None, :] + np.array([[1, -1], [2, -2]])[None, :, :, None]
flipped = nibabel.affines.from_matvec(np.diag([-2.0, 2, 2]), [6, 0, 0])
scan = nibabel.Nifti2Image(voxels.astype("f4"), None, nibabel.Nifti2Header(endianness=">"))
scan.set_qform(flipped, 1)
scan.to_filename("scan.nii")

with h5py.File("table.h5", "w") as plain:
    plain.create_dataset("rest/series", data=table, chunks=(5, 3), compression="gzip", shuffle=True)
    plain["rest/tr"] = 2.0

# Bitshuffle's chunks of 44 cells are a whole block, a shorter one, and 4 cells that are left over.
with h5py.File("plugins.h5", "w", libver="latest") as packed:
    for name, plugin in {
        "lz4": hdf5plugin.LZ4(nbytes=256),
        "zstd": hdf5plugin.Zstd(),
        "bitshuffle": hdf5plugin.Bitshuffle(32, "none"),
        "bitshuffle-lz4": hdf5plugin.Bitshuffle(32, "lz4"),
    }.items():
        packed.create_dataset(name, data=table, chunks=(11, 4), **plugin)

# Vertices 2r and 2r + 1 are region r + 1, and the series lists them in the opposite order.
axes = nibabel.cifti2.cifti2_axes
time = axes.SeriesAxis(0, 2, 12)


def cortex(vertices):
    return axes.BrainModelAxis.from_surface(vertices, 10, "CortexLeft")


parcels = axes.ParcelsAxis.from_brain_models(
    [(name, cortex([2 * r, 2 * r + 1])) for r, name in enumerate(names)]
)
nibabel.Cifti2Image(table.astype("f4"), (time, parcels)).to_filename("table.ptseries.nii")
dense = (np.repeat(table, 2, axis=1) + [1, -1] * 4)[:, ::-1]
nibabel.Cifti2Image(dense.astype("f4"), (time, cortex(np.arange(8)[::-1]))).to_filename(
    "table.dtseries.nii"
)
nibabel.Cifti2Image(table.T.astype("f4"), (parcels, time)).to_filename("turned.ptseries.nii")
nibabel.Cifti2Image(dense.T.astype("f4"), (cortex(np.arange(8)[::-1]), time)).to_filename(
    "turned.dtseries.nii"
)
legend = {r: (name, (0, 0, 0, 1)) for r, name in enumerate(["???", *names])}
codes = np.array([[1, 1, 2, 2, 3, 3, 4, 4, 0, 0]], "f4")
nibabel.Cifti2Image(
    codes, (axes.LabelAxis(["regions"], [legend]), cortex(np.arange(10)))
).to_filename("atlas.dlabel.nii")
