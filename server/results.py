"""What each tool returns. A field that has its default value is left out."""

from typing import Any, Literal

from pydantic import BaseModel, Field

from solvita.core.result_names import HackResult, Status, Verdict


def always(description: str) -> Any:
    return Field(description=description)


def sometimes(description: str) -> Any:
    return Field(None, description=description)


class ShownAdvice(BaseModel):
    id: str
    summary: str
    detail: str = ""


class ShownSkill(BaseModel):
    id: str
    summary: str
    uri: str


class ShownContrast(BaseModel):
    mistake: str
    wrong: str
    right: str = ""


class SimilarProblem(BaseModel):
    title: str
    similarity: float
    tags: list[str] = []
    excerpt: str
    analyses: list[str] = []
    contrasts: list[ShownContrast] = []
    lessons: list[str] = []


class ShownSample(BaseModel):
    input: str
    output: str | None


class ShownFailure(BaseModel):
    test: str
    verdict: Verdict | None
    """None when only a sanitizer objects, or the time is near the limit."""
    trust: str
    doubt: str = ""
    message: str = ""
    finding: str = ""
    input: str = ""
    expected: str | None = None
    output: str = ""
    stderr: str = ""
    transcript: str = ""
    other_input: str = ""
    other_output: str = ""
    input_uri: str | None = None
    input_path: str | None = None


class ShownCounterexample(ShownFailure):
    route: str
    size: str
    found_by: str


class ShownReach(BaseModel):
    bounds: str = ""
    answers: str = ""
    supply: str = ""
    lines: str = ""
    shortfalls: list[str] = []


class ShownDispute(BaseModel):
    input: str
    reference: str
    witness: str


class ShownItem(ShownAdvice):
    kind: str
    tags: list[str] = []
    uses: int = 0
    mean_reward: float = 0
    uri: str | None = None
    template: str | None = None


class ToolResult(BaseModel):
    next: str = always("The step to take now.")
    job_id: str | None = sometimes("Set when the call has outlasted its wait.")
    state: Literal["running", "done", "cancelled"] | None = sometimes("The job's state.")
    progress: list[str] | None = sometimes("A running job's latest steps.")


class ResultWithAdvice(ToolResult):
    """The advice that goes with `next`."""

    brief: str | None = sometimes("What to write, and how.")
    oracle_advice: list[ShownAdvice] | None = sometimes("How to write the reference and a generator.")
    repair_advice: list[ShownAdvice] | None = sometimes("How to mend the failure.")


class ResultWithStatus(ResultWithAdvice):
    program: str | None = sometimes("The program's id.")
    status: Status | None = sometimes("What the program has earned. This is the word to report.")
    evidence: list[str] | None = sometimes("What the status rests on.")
    gaps: list[str] | None = sometimes("What keeps it from `passed`.")
    headline: str | None = sometimes("The one sentence that says most.")
    reach: ShownReach | None = sometimes("How far the inputs went.")
    caution: str | None = sometimes("The limits of evidence from a single author.")


class AddProblemToolResult(ResultWithAdvice):
    problem_id: str = always("The same whenever this problem is added.")
    title: str = always("As it was read.")
    time_limit_ms: int = always("The limit that will be applied.")
    memory_limit_mb: int = always("The limit that will be applied.")
    judging: str = always("How answers will be judged.")
    samples: list[ShownSample] = always("The samples that will be run.")
    uri: str = always("The whole problem, as a resource.")
    statement: str | None = sometimes("When it was read from a path.")
    notes: list[str] | None = sometimes("What was guessed or missing.")
    spec: str | None = sometimes("The input spec that was drafted from the statement.")
    unread: list[str] | None = sometimes("Sentences that the drafted spec may not enforce.")
    other_problem_ids: list[str] | None = sometimes("The rest of a contest.")


class PlanToolResult(ResultWithAdvice):
    advice: list[ShownAdvice] = always("Strategies for finding the algorithm.")
    similar_problems: list[SimilarProblem] = always("With their analyses, past mistakes and lessons.")
    skills: list[ShownSkill] = always("Techniques that may apply.")
    solver_advice: list[ShownAdvice] = always("What to mind while writing the program.")
    tags: list[str] = always("The plan's tags, or before a plan the likely ones.")
    approach: str | None = sometimes("When the server's model wrote it.")
    spec: str | None = sometimes("When the server's model wrote it.")
    remarks: list[str] | None = sometimes("What was wrong with the plan.")


class CertifyToolResult(ResultWithStatus):
    accepted: bool = always("Whether there is an accepted suite.")
    ratio: float = always("The share that is certified, of the inputs that the reference could answer.")
    tests: int = always("The size of the suite.")
    too_big: int | None = sometimes("Inputs that were left out, because the reference could not answer them.")
    parts: list[str] = always("The parts that are now stored.")
    refusal: str | None = sometimes("Why the suite was not accepted.")
    flaws: list[str] | None = sometimes("What is wrong with each faulty part.")
    dispute: ShownDispute | None = sometimes("A small input on which the reference and the witness disagree.")
    failure: ShownFailure | None = sometimes("The current candidate's smallest failure.")


class CheckToolResult(ToolResult):
    problem_id: str = always("For the next call.")
    status: Status = always("What the program has earned. This is the word to report.")
    headline: str = always("The one sentence that says most.")
    reach: ShownReach = always("How far the inputs went.")
    failure: ShownFailure | None = sometimes("The smallest failure. One with a `doubt` is not proof.")
    gaps: list[str] | None = sometimes("What else keeps it from `passed`.")
    flaws: list[str] | None = sometimes("What is wrong with each faulty part.")
    dispute: ShownDispute | None = sometimes("A small input on which the reference and the witness disagree.")
    spec: str | None = sometimes("The drafted spec, when it is new or needs confirming.")
    notes: list[str] | None = sometimes("What was guessed or missing in the problem.")
    brief: str | None = sometimes("The spec's syntax, when one must be written.")


class ShownParting(BaseModel):
    input: str
    outputs: list[str]
    expected: str | None = None


class CompareToolResult(ToolResult):
    groups: list[list[int]] = always("The programs that behaved alike, by index from 0.")
    best: int | None = always("Null if all fail, or none stands out.")
    grounds: Literal["tests", "one reference", "majority", "all alike", "none"] = always("What `best` rests on.")
    parting: ShownParting | None = always("The smallest input on which they differ, with each one's output.")
    failures: list[str] | None = sometimes("Why each failed program fails.")


class SolveToolResult(ResultWithStatus):
    verdict: Verdict | None = always("On today's tests. `JUDGE_ERROR`: it could not be checked. Null: no program.")
    kept: bool | None = always("Whether it is now the current candidate.")
    failure: ShownFailure | None = always("The smallest failure. One with a `doubt` is not proof.")
    tests: str | None = sometimes("How many tests it passed.")
    slowest_ms: int | None = sometimes("Its longest CPU time.")
    regressions: list[str] | None = sometimes("Tests that the previous candidate passed and this one fails.")
    code_uri: str | None = sometimes("The program, as a resource.")
    code: str | None = sometimes("The program, if it is short and the call gave none.")
    similar_problems: list[SimilarProblem] | None = sometimes("With a brief.")
    skills: list[ShownSkill] | None = sometimes("With a brief.")
    solver_advice: list[ShownAdvice] | None = sometimes("With a brief.")


class HackToolResult(ResultWithStatus):
    result: HackResult = always("What the attack found.")
    counterexample: ShownCounterexample | None = always("Real if `broken`; with a `doubt` if `suspect`.")
    summary: str = always("How many inputs ran, at what sizes, and whether answers were checked.")
    notes: list[str] | None = sometimes("Inputs that did not count, and attacks that could not be made.")
    patterns: list[ShownAdvice] | None = sometimes("Attacks to try with `inputs` or `generator`.")


class RecordOutcomeToolResult(ResultWithAdvice):
    recorded: Literal["new", "repeat", "correction"] = always("How it stands to earlier outcomes.")
    verdict: Verdict = always("The verdict that now stands.")
    program: str | None = always("The program that it belongs to. With none, nothing is rewarded.")
    learned: list[str] = always("What each network was taught.")


class RunToolResult(ToolResult):
    compiled: bool = always("If false, `stderr` holds the compiler's errors.")
    ending: str = always("The exit status, the signal, or the limit that stopped it.")
    stdout: str = always("Shortened if it is long.")
    stderr: str = always("Shortened if it is long.")
    cpu_ms: int = always("CPU time.")
    memory_kb: int = always("Peak memory.")
    input: str | None = sometimes("A generated input, shortened if it is long.")
    invalid: str | None = sometimes("Why the problem's spec or validator refuses the input.")
    verdict: Verdict | None = sometimes("With a `problem_id`, if the run could be judged.")
    expected: str | None = sometimes("A reference's answer, where it differs.")


class SearchKnowledgeToolResult(ToolResult):
    items: list[ShownItem] = always("Best first.")
