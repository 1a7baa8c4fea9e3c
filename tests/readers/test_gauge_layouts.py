"""Each kind of layout gives the rain that was put into it, which the tests add up themselves."""

import calendar
import datetime
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from pytest import approx
from running import kuband, refused, rows

from kuband_cli.readers.gauges import amounts, matrices
from kuband_cli.readers.gauges.finding import find_tables
from kuband_cli.readers.gauges.said import GaugeReading

MONTHS = ["Jan", "Feb", "Mar", "Apr", "Mei", "Jun", "Jul", "Ags", "Sep", "Okt", "Nov", "Des"]
DAYS = np.arange("2021-01-01", "2023-01-01", dtype="datetime64[D]").tolist()
_RNG = np.random.default_rng(7)
# Whole tenths of an inch are exact in every unit.
_TENTHS_OF_AN_INCH = _RNG.integers(1, 12, len(DAYS)) * (_RNG.random(len(DAYS)) < 0.45)
DAILY = dict(zip(DAYS, np.round(2.54 * _TENTHS_OF_AN_INCH, 2).tolist(), strict=True))
TIMES = np.arange("2023-03-13", "2023-03-17", 5, dtype="datetime64[m]").tolist()
STEPS = np.tile([0] * 130 + [0.2, 1.0, 3.0, 0.6, 0, 0.4] + [0] * 8, 8)
SERIES = STEPS.sum() / 4 * 365.25, 36.0  # a year's rain, and R0.01


def total(year, month, days=range(1, 32)):
    own = (
        mm
        for day, mm in DAILY.items()
        if (day.year, day.month) == (year, month) and day.day in days
    )
    return round(sum(own), 2)


def annual_mm(years=(2021, 2022)):
    """February counts as 28.25 days."""
    return sum(
        total(y, m) * (28.25 / 28 if m == 2 else 1) for y in years for m in range(1, 13)
    ) / len(years)


def saved(lines, name="g.csv"):
    text = (x if isinstance(x, str) else ",".join(map(str, x)) for x in lines)
    Path(name).write_text("\n".join(text) + "\n")
    return name


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, lines in sheets.items():
        sheet = book.create_sheet(title.strip("_"))
        for line in lines:
            sheet.append(line)
    book.save("g.xlsx")
    return "g.xlsx"


def days_by_months(year, dry=0):
    def cell(month, day):
        if day > calendar.monthrange(year, month)[1]:
            return "-"
        return DAILY[datetime.date(year, month, day)] or dry

    return [[day, *(cell(month, day) for month in range(1, 13))] for day in range(1, 32)]


def daily(header, line, *above):
    return saved(
        [
            *above,
            header,
            *(line.format(d=d, mm=mm, inch=mm / 25.4, tenths=mm * 10) for d, mm in DAILY.items()),
        ]
    )


THIRDS = {"I": range(1, 11), "II": range(11, 21), "III": range(21, 32)}
YEAR_MONTHS = [(year, month) for year in (2021, 2022) for month in range(1, 13)]
BY_YEARS = [[name, total(2021, m), total(2022, m)] for m, name in enumerate(MONTHS, 1)]
BY_MONTHS = [[year, *(total(year, m) for m in range(1, 13))] for year in (2021, 2022)]
LONG_RECORDS = {
    "in is a word": lambda: daily("date,Rainfall in millimetres", "{d},{mm}"),
    "an inch mark": lambda: daily('date,Rain (")', "{d},{inch:.2f}"),
    "a day's intensity": lambda: daily("date,Intensitas Curah Hujan (mm)", "{d},{mm}"),
    "mm a day": lambda: daily("date,Curah hujan (mm/hari)", "{d},{mm}"),
    "tenths in the title": lambda: daily("date,RR (0.1 mm)", "{d},{tenths:.1f}"),
    "a rain word in the station's title": lambda: daily(
        "Nama Pos Hujan,Tanggal,Curah Hujan (mm)", "Kali,{d},{mm}"
    ),
    "days of the year": lambda: daily(
        "YEAR,DOY,T2M,PRECTOTCORR",
        "{d:%Y},{d:%j},27.3,{mm}",
        "-BEGIN HEADER-",
        "PRECTOTCORR  Precipitation (mm/day)",
    ),
    "a weather code": lambda: daily(
        "time,weather_code (wmo code),precipitation_sum (mm)", "{d},{d.day},{mm}"
    ),
    "remarks beside the readings": lambda: daily("Tanggal,RR", "{d},{mm},,catatan"),
    "spaces": lambda: daily("date rain", "{d} {mm}"),
    "thirds by their dates": lambda: saved(
        [
            "date,rain_mm",
            *(
                [f"{y}-{m:02}-{days[0]:02}", total(y, m, days)]
                for y, m in YEAR_MONTHS
                for days in THIRDS.values()
            ),
        ]
    ),
    "a dasarian column": lambda: saved(
        [
            "Tahun,Bulan,Dasarian,CH",
            *(
                [y, MONTHS[m - 1], name, total(y, m, days)]
                for y, m in YEAR_MONTHS
                for name, days in THIRDS.items()
            ),
        ]
    ),
    "years across": lambda: saved(["Bulan,2021,2022", *BY_YEARS]),
    "years under one title": lambda: saved(["Bulan,Curah Hujan (mm),", ",2021,2022", *BY_YEARS]),
    "dates across": lambda: saved(
        [
            ["Site", *(f"{y}{m:02}01" for y, m in YEAR_MONTHS)],
            ["A", *(total(*x) for x in YEAR_MONTHS)],
        ]
    ),
    "days across": lambda: saved(
        [
            ["Tahun", "Bulan", *range(1, 32)],
            *([y, m, *(row[m] for row in days_by_months(y))] for y, m in YEAR_MONTHS),
        ]
    ),
    "side by side": lambda: saved(
        [
            ["Hujan terbesar", *[""] * 13, "Jumlah hujan"],
            ["Tahun", *MONTHS, "", "Tahun", *MONTHS],
            *([row[0], *[50] * 12, "", *row] for row in BY_MONTHS),
        ]
    ),
    "a sheet a year": lambda: workbook(
        **{
            f"_{year}": [
                ["Nama Pos", ":", "Kali", None, "Provinsi", ":", "Maluku"],
                [],
                ["TANGGAL", "BULAN (mm)"],
                [None, *MONTHS],
                *days_by_months(year),
                ["Jumlah", *[999] * 12],
            ]
            for year in (2021, 2022)
        }
    ),
    "a block a year": lambda: saved(
        [
            line
            for year in (2021, 2022)
            for line in (f"Tahun : {year}", ["Tgl", *MONTHS], *days_by_months(year), "")
        ]
    ),
}


@pytest.mark.parametrize("layout", LONG_RECORDS)
def test_two_years_in_any_layout(layout):
    (row,) = rows(f"gauge {LONG_RECORDS[layout]()} --temperature 27")
    assert (float(row["annual_mm"]), row["days"]) == (approx(annual_mm()), "730")


def series(header, line, values=STEPS, *between):
    lines = (line.format(t=t, x=round(float(x), 4)) for t, x in zip(TIMES, values, strict=True))
    return saved([header, *between, *lines])


def changed(values, **at):
    values = np.array(values)
    for position, value in at.items():
        values[int(position[1:])] = value
    return values


TOTALS = STEPS.cumsum()
SHORT_RECORDS = {
    "a rate whose unit is not last": lambda: series("time,Rain (mm/h) avg", "{t},{x}", 12 * STEPS),
    "a row of units": lambda: series(
        "TIMESTAMP,RECORD,Rain_Tot", "{t},1,{x}", STEPS / 25.4, "TS,RN,inch", ",,Tot"
    ),
    "a short title": lambda: series("TIMESTAMP,RECORD,T_Air_Avg,Prec_Tot", "{t},1,26.4,{x}"),
    "a dotted clock": lambda: series("tanggal,waktu,hujan", "{t:%Y-%m-%d},{t:%H.%M},{x}"),
    "a minute column": lambda: series(
        "year,month,day,hour,minute,rain", "{t.year},{t.month},{t.day},{t.hour},{t.minute},{x}"
    ),
    "a NUL": lambda: series("time,Rain\0 (mm)", "{t},{x}"),
    "aligned text": lambda: series(
        "                           Rain\n    Date    Time    Rain   Rate",
        "{t:%d/%m/%y}   {t:%H:%M}   {x:5.2f}    0.0",
        STEPS,
        "-" * 31,
    ),
    "a counter that drops out": lambda: series(
        "time,rain_accum_mm", "{t},{x}", changed(TOTALS, _500=0)
    ),
    "a counter that wobbles": lambda: series(
        "time,rain_accum_mm", "{t},{x}", changed(TOTALS, _500=TOTALS[500] - 1, _510=TOTALS[510] - 2)
    ),
    "a counter that spikes": lambda: series(
        "time,rain_accum_mm", "{t},{x}", changed(TOTALS, _500=900)
    ),
    "the last hour": lambda: series(
        "time,rain_last_hour_mm", "{t},{x}", np.convolve(STEPS, np.ones(12))[: len(STEPS)]
    ),
}


@pytest.mark.parametrize("layout", SHORT_RECORDS)
def test_five_minute_steps_in_any_layout(layout):
    (row,) = rows(f"gauge {SHORT_RECORDS[layout]()}")
    assert (float(row["annual_mm"]), float(row["r001_mm_h"])) == approx(SERIES, rel=2e-3)


def test_the_rain_of_a_total_s_gap_is_in_no_one_step():
    found = amounts.of_a_running_total(np.array([0, 1.0, 31, 33]), np.array([0, 60, 600, 660]), 60)
    assert found.tolist() == approx([0, 1, np.nan, 2], nan_ok=True)


def test_files_in_two_time_zones_make_one_series():
    """The same moments in UTC and in WIB: with the zone's sign wrong, they would lie 14 h apart."""
    lines = [f"{t:%Y-%m-%dT%H:%M}+00:00,{x}" for t, x in zip(TIMES, STEPS, strict=True)]
    for n in range(400, 700):
        lines[n] = f"{TIMES[n] + datetime.timedelta(hours=7):%Y-%m-%dT%H:%M}+07:00,{STEPS[n]}"
    (row,) = rows(f"gauge {saved(['time,rain_mm', *lines])}")
    assert (row["days"], row["missing_pct"]) == ("4", "0")


@pytest.mark.parametrize("is_total", [False, True])
def test_a_bucket_s_tips_add_up_to_minutes(is_total):
    start = datetime.datetime(2023, 3, 13)
    seconds = [0, *(3600 * hour + s for hour in range(1, 9) for s in (5, 20, 45, 130)), 86_340]
    mm = np.array([0, *[0.2] * 32, 0])
    stamp = "%Y-%m-%d %H:%M:%S" if is_total else "%Y-%m-%d %H:%M"
    values = np.round(mm.cumsum() if is_total else mm, 1)
    lines = [
        [f"{start + datetime.timedelta(seconds=s):{stamp}}", x]
        for s, x in zip(seconds, values, strict=True)
    ]
    file = saved(["time,rain_mm", *lines])
    assert "--gaps dry" in refused(f"gauge {file}")
    (row,) = rows(f"gauge {file} --gaps dry")
    assert (float(row["annual_mm"]), row["r001_mm_h"]) == (approx(6.4 * 365.25), "36")


@pytest.mark.parametrize("dry", ["-", None])
def test_blanks_and_dashes_without_a_zero_are_asked_about(dry):
    file = workbook(_2021=[["Tgl", *MONTHS], *days_by_months(2021, dry)])
    assert "--gaps dry for the first" in refused(f"gauge {file} --city ambon")
    run = kuband(f"gauge {file} --city ambon --gaps dry --format csv")
    assert float(run.rows[0]["annual_mm"]) == approx(annual_mm([2021]))
    assert "in mm (assumed), at steps of 1 day; a blank, a dash or an absent step is dry" in run.err


@pytest.mark.parametrize(
    ("unit", "line"), [("in", "{d},{inch:.2f}"), ("tenths", "{d},{tenths:.1f}")]
)
def test_a_unit_that_is_not_stated(unit, line):
    file = daily("DATE,RR", line)
    assert "where ITU's map has" in kuband(f"gauge {file} --city ambon").err
    assert (
        "where ITU's map has" in kuband(f"cities add x --lat -3.7 --lon 128.2 --gauge {file}").err
    )
    (row,) = rows(f"gauge {file} --city ambon --rain-unit {unit}")
    assert float(row["annual_mm"]) == approx(annual_mm()) and "map has" not in row["notes"]


def test_noaa_s_title_needs_its_unit_and_99_99_inches_is_missing():
    file = saved(["DATE,PRCP", *([d, 99.99 if d.day == 5 else d.day % 2 * 0.25] for d in DAYS)])
    assert "--rain-unit in" in refused(f"gauge {file} --temperature 27")
    (row,) = rows(f"gauge {file} --temperature 27 --rain-unit in")
    assert float(row["missing_pct"]) == approx(2400 / 730) and "any rain" not in row["notes"]


@pytest.mark.parametrize(
    "above",
    [
        ["latitude,longitude,elevation", "-3.7,128.2,21.0", ""],
        ["Location: latitude  -3.7   longitude 128.2"],
        [
            ",Lintang,:  -3.7",
            ",Bujur,:  128.2,,,Catatan :",
            ",Elevasi,: 12 m dpl,Pengelola,: Balai",
        ],
    ],
)
def test_the_place_above_the_table(above):
    (row,) = rows(f"gauge {daily('date,rain', '{d},{mm}', *above)}")
    assert row == rows(f"gauge {daily('date,rain', '{d},{mm}')} --lat -3.7 --lon 128.2")[0]


def test_a_station_is_no_row_of_totals():
    names = ["Minahasa", "Ratahan", "Maxim"]
    file = saved([["Stasiun", *MONTHS], *([x, *[200] * 12] for x in (*names, "Rata-rata", "Max"))])
    assert sorted(row["site"] for row in rows(f"gauge {file} --temperature 27")) == sorted(names)


def test_few_months_are_no_measurement():
    six = saved([[month, 100 * month] for month in range(1, 7)])
    assert "6 of 12 months are known" in rows(f"gauge {six} --city ambon")[0]["notes"]
    run = kuband(f"gauge {saved(['date,rain', *([d, DAILY[d]] for d in DAYS[:31])])} --city ambon")
    assert "mostly the map's" in run.prose and "Use it" not in run.prose


def test_a_folder_a_pattern_and_a_file_with_one_reading_or_none():
    Path("logs").mkdir()
    lines = [f"{d},{mm}" for d, mm in DAILY.items()]
    files = [
        saved(["date,rain", *x], f"logs/{n}.csv") for n, x in enumerate([lines[1:], lines[:1], []])
    ]
    (row,) = rows("gauge logs --temperature 27")
    assert float(row["annual_mm"]) == approx(annual_mm())
    place = "--lat -3.7 --lon 128.2 --temperature 27"
    for name, gauge in (("a", "logs"), ("b", " ".join(files))):
        assert kuband(f"cities add {name} {place} --gauge {gauge}").status == 0
        (city,) = rows(f"cities show {name}")
        assert float(city["r001_mm_h"]) == approx(float(row["r001_mm_h"]), abs=0.05)


def test_the_stages_alone():
    (table,) = find_tables(Path(saved(["Pos Kali", "Bulan,2021,2022", *BY_YEARS])), GaugeReading())
    assert (table.above, table.titles) == ([["Pos Kali"]], ["Bulan", "2021", "2022"])
    assert matrices.as_rows(table, [], "").sample[1] == ["Jan", "2022", str(total(2022, 1))]


def test_what_is_refused_at_once():
    assert "web page" in refused(f"gauge {saved(['<html><table></table></html>'], 'bps.xls')}")
    times = ["2024-01-01 00:00:00", "2024-01-01 00:00:01", "2024-01-01 00:00:02", "2024-10-01"]
    file = saved(["station,time,rain", *([name, t, 0.1] for name in "AB" for t in times)])
    assert "limit of 24,000,000 steps" in refused(f"gauge {file} --gaps dry")
