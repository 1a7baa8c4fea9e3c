"""A rain gauge's record, as it is downloaded or logged."""

from pathlib import Path

import numpy as np
import openpyxl
import pytest
from pytest import approx
from running import kuband, real_file, refused, rows

DAYS = np.arange("2021-01-01", "2024-01-01", dtype="datetime64[D]").tolist()
MINUTES = np.arange("2024-01-01", "2024-01-15", dtype="datetime64[m]").tolist()
# Ten showers whose minutes have 0.1 to 2.0 mm: of 20,160 minutes, 0.1% are the 20 with 1.9 or 2.0.
SHOWER = [tenths / 10 for tenths in (*range(1, 21, 2), *range(20, 0, -2))]
MM = ([0] * 100 + SHOWER + [0] * 1896) * 10


def saved(header, lines, name="g.csv"):
    Path(name).write_text("\n".join([header, *lines]) + "\n")
    return name


def gauge(line):
    (row,) = rows(f"gauge {line}")
    return row


def rates(row):
    return float(row["r001_mm_h"]), float(row["r01_mm_h"])


# The expected rates come from another implementation of ITU-R P.837-7 Annex 1.
@pytest.mark.parametrize(("mm", "expected"), [(200, (101.901, 35.377)), (400, (133.594, 50.250))])
@pytest.mark.parametrize("shape", ["list", "bare", "wide"])
def test_twelve_totals(mm, expected, shape):
    months = ["Jan", "Feb", "Mar", "Apr", "Mei", "Jun", "Jul", "Agu", "Sep", "Okt", "Nov", "Des"]
    file = {
        "list": lambda: saved("bulan;mm", [f"{month};{mm},0" for month in months]),
        "bare": lambda: saved(str(mm), [str(mm)] * 11),
        "wide": lambda: saved(",".join(months), [",".join([str(mm)] * 12)]),
    }[shape]()
    row = gauge(f"{file} --temperature 27")
    assert (rates(row), row["method"], float(row["annual_mm"])) == (
        approx(expected, abs=6e-4),
        "monthly-totals",
        12 * mm,
    )


@pytest.mark.parametrize(
    ("header", "line"),
    [
        ("date,rain_mm", "{:%Y-%m-%d},6.5"),
        ("Tanggal;Suhu;Curah Hujan (mm)", "{:%d/%m/%Y};27,1;6,5"),
        ("Date,PRCP (cm)", "{:%m/%d/%Y},0.65"),
        ("tahun,bulan,tanggal,RR", "{0.year},{0.month},{0.day},6.5"),
        ("day\tvalue", "{:%d %b %y}\t6.5"),
    ],
)
def test_daily_records(header, line):
    row = gauge(f"{saved(header, map(line.format, DAYS))} --temperature 27")
    assert (float(row["annual_mm"]), row["days"], row["step_minutes"]) == (
        approx(6.5 * 365.25),
        "1095",
        "1440",
    )
    assert "one year can mislead" not in row["notes"]


def test_codes_and_impossible_values_are_not_rain():
    odd = ["8888", "9999", "-999", "-", "", "5000", "rusak", "999.9"]
    cells = [*odd, *["6.5"] * (len(DAYS) - len(odd))]
    file = saved("date,rain_mm", [f"{day},{cell}" for day, cell in zip(DAYS, cells, strict=True)])
    run = kuband(f"gauge {file} --city ambon --format csv")
    (row,) = run.rows
    assert float(row["missing_pct"]) == approx(700 / 1095)
    assert float(row["annual_mm"]) == approx(6.5 * (365.25 - 31 / 86))  # the trace is a dry day
    assert "up to 5000 mm" in row["notes"] and "'rusak'" in run.err
    assert float(row["map_r001_mm_h"]) == approx(
        float(rows("cities show ambon")[0]["r001_mm_h"]), abs=0.06
    )


@pytest.mark.parametrize(
    ("header", "values", "options"),
    [
        ("time,rain_mm", MM, ""),
        ("time,Rain rate (mm/h)", [round(60 * x) for x in MM], ""),
        ("time,rain_mm", np.round(np.cumsum(MM), 1), ""),
        (
            "time,rain_mm",
            np.round(np.reshape(MM, (10, -1)).cumsum(axis=1), 1).ravel(),
            "--rain-is total",
        ),
        ("waktu,x", MM, "--column time=waktu --column rain_mm=2"),
    ],
    ids=["steps", "rates", "a running total", "one that is reset", "named"],
)
def test_a_series(header, values, options):
    row = gauge(
        f"{saved(header, map('{:%d/%m/%Y %I:%M %p},{}'.format, MINUTES, values))} {options}"
    )
    assert (rates(row), row["method"], row["step_minutes"]) == ((120, 108), "series", "1")
    assert "only 2 readings" in row["notes"] and "under a year" in row["notes"]


def test_a_log_of_only_the_wet_steps_is_asked_about():
    ends = (0, len(MM) - 1)
    file = saved(
        "time,rain_mm", [f"{MINUTES[n]},{mm}" for n, mm in enumerate(MM) if mm or n in ends]
    )
    assert "--gaps dry for the first, or --gaps missing" in refused(f"gauge {file}")
    assert rates(gauge(f"{file} --gaps dry")) == (120, 108)


def test_several_stations_in_one_file():
    lines = [
        f"{name},{time:%Y-%m-%d},{time:%H:%M},{mm * scale:g}"
        for time, mm in zip(MINUTES, MM, strict=True)
        for name, scale in (("A", 1), ("B", 0.5))
    ]
    found = rows(f"gauge {saved('station,date,time,rain', lines)} --plot a.png")
    assert [(row["site"], rates(row)) for row in found] == [("A", (120, 108)), ("B", (60, 54))]


def test_two_stations_without_their_names_are_not_taken_for_one():
    lines = [
        f"{time},{mm}"
        for shift in (0, 500)
        for time, mm in zip(MINUTES, np.roll(MM, shift), strict=True)
    ]
    assert "--column station=" in refused(f"gauge {saved('time,rain', lines)}")


def test_a_spreadsheet_s_day_numbers_and_a_name_in_several_spellings():
    names = ("Tual", "TUAL.", "Ｔｕａｌ")
    lines = [f"{names[n % 3]},{45292 + n / 1440:.8f},{mm}" for n, mm in enumerate(MM)]
    row = gauge(saved("station,time,rain", lines))
    assert (row["site"], row["days"], rates(row)) == ("Tual", "14", (120, 108))


def test_twelve_totals_that_rise_a_little_are_no_running_total():
    lines = [f"{month},{150 + month}" for month in range(1, 13)]
    row = gauge(f"{saved('month,rain_mm', lines)} --temperature 27")
    assert float(row["annual_mm"]) == approx(12 * 150 + 78)


@pytest.mark.parametrize(
    ("header", "lines", "cause"),
    [
        ("date,rain", [f"0{n}/02/2024,1" for n in range(1, 9)], "--date-order dmy for the first"),
        ("date,rain", ["13/01/2024,1", "01/14/2024,1"], "write them one way"),
        ("date,rain a,rain b", ["2024-01-01,1,2"], "'rain a' or 'rain b'"),
        (
            "time,rain",
            list(map("{},{:.1f}".format, MINUTES, np.reshape(MM, (14, -1)).cumsum(axis=1).flat)),
            "--rain-is total",
        ),
        ("date,rain", [f"{day},1,5" for day in DAYS], "more cells than the header"),
        (
            "date,rain",
            [f"{day},{n % 30}" for n, day in enumerate(DAYS)],
            "--rain-is total for the first",
        ),
        (
            "date,rain",
            [f"{day},{n % 2}" for n, day in enumerate(DAYS[:200])],
            "recorded days in Aug, Sep",
        ),
        ("date,rain", [f"{day},{n % 2}" for n, day in enumerate(DAYS)], "--temperature"),
        (
            "date,rain",
            [f"{x},0" for x in MINUTES[:200] + MINUTES[200:900:5]],
            "every 1 minutes and every 5",
        ),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_could_mean_two_things_is_refused(header, lines, cause):
    assert cause in refused(f"gauge {saved(header, lines)}")


def bmkg(name, days):
    book = openpyxl.Workbook()
    about = {
        "NAMA STASIUN": "Stasiun Contoh",
        "LINTANG": "-3.7",
        "BUJUR": "128.1",
        "ELEVASI": "12 Meter",
    }
    lines = [*((None, key, f":  {x}") for key, x in about.items()), (), ("TANGGAL", "Tavg", "RR")]
    for line in [
        *lines,
        *((f"{day:%d-%m-%Y}", 27, 8.0) for day in days),
        (),
        ("8888: Data tidak terukur",),
    ]:
        book.active.append(line)
    book.save(name)
    return name


def test_bmkg_files_make_a_city_and_a_day_in_two_counts_once():
    files = bmkg("a.xlsx", DAYS[:200]), bmkg("b.xlsx", DAYS[190:340])
    row = gauge(" ".join(files))
    assert (row["site"], row["days"]) == ("Stasiun Contoh", "340")
    assert "stand in for Dec" in row["notes"]
    assert kuband(f"cities add contoh --gauge {files[0]} --gauge {files[1]}").status == 0
    (city,) = rows("cities show contoh")
    assert (city["latitude_deg"], city["altitude_m"]) == ("-3.7", "12")
    assert float(city["r001_mm_h"]) == approx(float(row["r001_mm_h"]), abs=0.05)
    assert "Stasiun Contoh" in city["source"]


def test_a_real_year_from_bmkg():
    row = gauge(" ".join(map(str, real_file("bmkg-galela-2024").iterdir())) + " --temperature 26.5")
    assert (*rates(row), float(row["annual_mm"])) == approx((100.126, 35.057, 2453.3), rel=2e-5)


def test_a_real_five_minute_series():
    row = gauge(real_file("singapore-gauge-S64.csv"))
    assert 112 <= rates(row)[0] <= 128 and rates(row)[1] == 52.8
    assert float(row["days"]) * 288 == approx(60_129)
