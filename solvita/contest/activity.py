"""What the agents are doing on one problem, and what they have said. It is bounded, however much they say."""

import threading
import time
from typing import Literal

from pydantic import Field

from solvita.core.events import Event, Notice, Progress
from solvita.core.result_names import Agent
from solvita.llm import CallFinished, CallStarted, ReplyAwaited, ReplyChunk
from solvita.loop.events import CandidateJudged, Learned
from solvita.problem.model import Record

Tone = Literal["plain", "quiet", "good", "warning", "bad"]
NOTES_KEPT = 150
REPLIES_KEPT = 12
REPLY_CHARACTERS = 8000
_NOTE_CHARACTERS = 1000


class Note(Record):
    text: str
    agent: Agent | None = None
    tone: Tone = "plain"
    reply: str = ""
    """The end of the model's reply, if the note is about one."""
    lesson: bool = False
    """Whether it tells what a network was taught."""
    time: float = Field(default_factory=time.time)


class Activity:
    """Each attribute is replaced rather than changed, so any thread may read it."""

    def __init__(self, notes: tuple[Note, ...] = ()) -> None:
        self.notes = notes
        self.doing: dict[Agent | None, str] = {}
        """The latest is last."""
        self.streams: dict[int, Note] = {}
        """The replies that are arriving, by call."""
        self._lock = threading.RLock()

    def say(self, text: str, agent: Agent | None = None, tone: Tone = "plain", reply: str = "") -> None:
        self._add(Note(text=text[:_NOTE_CHARACTERS], agent=agent, tone=tone, reply=reply))

    def _add(self, new: Note) -> None:
        with self._lock:
            notes = [*self.notes, new]
            for at in [at for at, note in enumerate(notes) if note.reply][:-REPLIES_KEPT]:
                notes[at] = notes[at].model_copy(update={"reply": ""})
            self.notes = tuple(notes[-NOTES_KEPT:])

    def clear_in_progress(self) -> None:
        self.doing, self.streams = {}, {}

    def hear(self, event: Event) -> None:
        with self._lock:
            match event:
                case ReplyChunk(call_id=call) if stream := self.streams.get(call):
                    reply = (stream.reply + event.text)[-REPLY_CHARACTERS:]
                    self.streams = {**self.streams, call: stream.model_copy(update={"reply": reply})}
                case CallStarted():
                    self.streams = {**self.streams, event.call_id: Note(text=_words(event.step), agent=event.agent)}
                    self._set_doing(event.agent, self.doing.get(event.agent) or "Writing")
                case CallFinished():
                    self._finish_call(event)
                case ReplyAwaited():
                    self.say(event.message, event.agent, "warning")
                    self._set_doing(event.agent, f"Waiting for {event.reply_path.name}")
                case Progress():
                    self._set_doing(event.agent, event.message)
                case Learned():
                    self._add(Note(text=f"Learned: {event.message}", agent=event.agent, tone="quiet", lesson=True))
                case Notice():
                    self.say(event.message, event.agent, _tone_of(event))
                    self._set_doing(event.agent, "")
                case CandidateJudged(candidate=candidate, standing=standing):
                    # The Hacker has told of its own finds.
                    if standing.status == "failed" and not candidate.hack:
                        self.say(standing.evidence[0], "solver", "bad")
                    self._set_doing("solver", "")

    def _finish_call(self, event: CallFinished) -> None:
        stream = self.streams.get(event.call_id)
        self.streams = {call: note for call, note in self.streams.items() if call != event.call_id}
        if event.answered:
            text = f"{_words(event.step)} · {event.usage.tokens:,} tokens · {event.usage.seconds:.0f} s"
            self.say(text, event.agent, "quiet", stream.reply if stream else "")

    def _set_doing(self, agent: Agent | None, text: str) -> None:
        doing = dict(self.doing)
        doing.pop(None, None)
        doing.pop(agent, None)
        self.doing = {**doing, agent: text} if text else doing


def _words(step: str) -> str:
    return step.replace("_", " ")


def _tone_of(notice: Notice) -> Tone:
    """The Hacker's report starts with its result."""
    tones: dict[str, Tone] = {"Broken": "bad", "Suspect": "warning", "Inconclusive": "warning", "Survived": "good"}
    return tones.get(notice.message.partition(" ")[0].rstrip(":"), "plain") if notice.agent == "hacker" else "plain"
