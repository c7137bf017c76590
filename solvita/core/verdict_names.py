"""Verdicts spelled out, for headlines."""

from solvita.core.result_names import Verdict

VERDICT_NAMES = {
    Verdict.AC: "Accepted",
    Verdict.WA: "Wrong answer",
    Verdict.TLE: "Time limit exceeded",
    Verdict.MLE: "Memory limit exceeded",
    Verdict.RE: "Runtime error",
    Verdict.OLE: "Output limit exceeded",
    Verdict.CE: "Compilation error",
    Verdict.JUDGE_ERROR: "Judge error",
}
