#!/usr/bin/python3
"""Tests the notebooks on the demo's result: check.py [RESULT]."""

import os
import sys
import tempfile
import unittest
from pathlib import Path

import nbclient
import nbformat
import numpy as np

from survey import Result, place, thickness
from tables import read_table

HERE = Path(__file__).resolve().parent


class Helpers(unittest.TestCase):
    def test_the_trajectory_is_the_one_that_was_delivered_as_text(self) -> None:
        result = Result()
        table = result.trajectory()
        text = np.loadtxt(result.folder / "trajectory.tum")
        for column, axis in enumerate("xyz", 1):
            np.testing.assert_allclose(np.interp(text[:, 0], table["time"], table[axis]), text[:, column], atol=1e-4)
        origin = [float(word) for word in table.notes.get("origin", "").split()]
        self.assertEqual(result.report["trajectory"].get("origin", []), origin)

    def test_texts_and_row_groups_are_read(self) -> None:
        result = Result()
        self.assertEqual({"FIXED"}, set(result.table("ingest", "gnss")["quality"]))
        self.assertEqual(result.report["cloud"]["points"], result.table("ingest", "scans")["count"].sum())

    def test_placed_points_are_as_sharp_as_the_report_says(self) -> None:
        result = Result()
        cloud = place(result.points(), result.trajectory(), np.array(result.report["mounting"]["delivered"]))
        stated = result.report["cloud"]["surfaces"]["thickness"]["median"]
        self.assertTrue(stated / 2 < thickness(cloud) < 2 * stated)  # here, corners count as well as flat cells

    def test_a_cut_off_table_is_refused(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "imu.parquet")
            path.write_bytes((Result().workspace / "ingest" / "imu.parquet").read_bytes()[:1000])
            with self.assertRaisesRegex(ValueError, "not a whole Parquet file"):
                read_table(path)


class Notebooks(unittest.TestCase):
    def run_notebook(self, name: str) -> str:
        """Runs one that is stored without outputs, and returns what it printed."""
        notebook = nbformat.read(HERE / f"{name}.ipynb", as_version=4)
        self.assertFalse(any(cell.get("outputs") for cell in notebook.cells), "clear the outputs before committing")
        nbclient.execute(notebook, cwd=str(HERE), timeout=600)
        outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
        self.assertTrue(any("image/png" in output.get("data", {}) for output in outputs), "it drew nothing")
        return "".join(output.get("text", "") for output in outputs)

    def test_inspect_survey(self) -> None:
        printed = self.run_notebook("inspect_survey")
        self.assertRegex(printed, r"Scans: \d+ at 10\.0 Hz")
        self.assertRegex(printed, r"Camera 0: \d+ pictures fit within 0\.\d\d pixels")

    def test_compare_estimators(self) -> None:
        printed = self.run_notebook("compare_estimators")
        for name in ("ba-lins", "ff-lins", "msc-lio", "lmbao"):
            self.assertRegex(printed, rf"{name} +0\.\d{{4}} ")

    def test_judge_calibration(self) -> None:
        self.assertIn("The calibrated mounting is the sharper", self.run_notebook("judge_calibration"))


if __name__ == "__main__":
    if len(sys.argv) > 1:
        os.environ["PLUMBLINE_RESULT"] = str(Path(sys.argv.pop(1)).resolve())
    os.environ["PYDEVD_DISABLE_FILE_VALIDATION"] = "1"  # or each kernel warns that it cannot be debugged
    unittest.main()
