"""Reads the columns of pandas and Polars frames. Neither library is imported unless its frame is given."""

import sys
from array import array
from collections.abc import Iterator
from typing import Any

from lotpack._cells import Cells, from_array, from_halves, from_values


def is_a(value: object, library: str, *names: str) -> bool:
    module = sys.modules.get(library)
    return module is not None and isinstance(value, tuple(getattr(module, name) for name in names))


def is_frame(value: object) -> bool:
    return is_a(value, "pandas", "DataFrame") or is_a(value, "polars", "DataFrame", "LazyFrame")


def frame_columns(frame: Any) -> Iterator[tuple[object, Cells]]:
    if is_a(frame, "polars", "DataFrame", "LazyFrame"):
        for series in frame.lazy().collect():
            yield series.name, _from_polars(series)
        return
    for level, name in enumerate(frame.index.names):
        labels = frame.index.get_level_values(level)
        # An index of bare numbers is what is left of the rows' places.
        if name is None and labels.dtype.kind not in "iu":
            name = "index"
        if name is not None and name not in frame.columns:
            yield name, _from_pandas(labels.to_series())
    for name, series in frame.items():
        yield name, _from_pandas(series)


def _from_pandas(series: Any) -> Cells:
    import pandas

    dtype = series.dtype
    if isinstance(dtype, pandas.SparseDtype):
        return _from_pandas(series.sparse.to_dense())
    if isinstance(dtype, pandas.StringDtype):
        if dtype.storage == "python":
            return "texts", series.astype(object).tolist()
        return _from_arrow_texts(series.fillna("").array)
    if isinstance(dtype, pandas.DatetimeTZDtype):
        return from_array(series.dt.tz_convert(None).to_numpy())
    if dtype.kind == "f":
        return from_array(series.to_numpy(dtype=f"float{8 * dtype.itemsize}", na_value=float("nan")))
    if isinstance(dtype, pandas.api.extensions.ExtensionDtype) and series.hasnans:
        # As an array, integers with a gap would be rounded to floats.
        return from_values(series.tolist())
    return from_array(series.to_numpy())


def _from_arrow_texts(texts: Any) -> Cells:
    import pyarrow

    whole = pyarrow.array(texts)
    if isinstance(whole, pyarrow.ChunkedArray):
        whole = whole.combine_chunks()
    whole = whole.cast(pyarrow.large_string())
    _, offsets, run = whole.buffers()
    return "packed", (run or b"", memoryview(offsets)[8 * whole.offset :][: 8 * (len(whole) + 1)])


def _from_polars(series: Any) -> Cells:
    import polars

    dtype = series.dtype
    if dtype in (polars.String, polars.Categorical, polars.Enum):
        texts = series.cast(polars.String).fill_null("")
        lengths = _polars_array(texts.str.len_bytes().cast(polars.UInt32), "I")
        return "joined", (texts.str.join("").cast(polars.Binary).item(), lengths)
    if dtype in (polars.Date, polars.Datetime):
        ticks = series.dt.epoch("us").fill_null(-(2**63))
        return "times", (_polars_array(ticks, "q"), 10**6)
    if dtype == polars.Float64:
        return "float64", _polars_array(series.fill_null(float("nan")), "d")
    if dtype == polars.Float32:
        return "float32", _polars_array(series.fill_null(float("nan")), "f")
    if dtype.is_float():
        return from_halves(series.to_list())
    if dtype.is_integer():
        narrowed = series.cast(polars.Int64, strict=False)
        if not narrowed.has_nulls():
            return "int64", _polars_array(narrowed, "q")
    return from_values(series.to_list())


def _polars_array(series: Any, code: str) -> object:
    try:
        return series.to_numpy()
    except ImportError:  # Polars does not need NumPy.
        return array(code, series.to_list())
