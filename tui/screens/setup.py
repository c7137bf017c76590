"""The first run's questions: the rules, a model, a handle, and whether the sandbox works."""

from collections.abc import Iterable

from textual.containers import Horizontal
from textual.content import Content
from textual.widget import Widget
from textual.widgets import Input, Label, Select, Static

from solvita.contest import Round
from solvita.contest.model_switch import key_advice
from solvita.core.errors import BadInput

from ..render import KeyHint, plain
from .dialogs import FormDialog

RULES = (
    "Codeforces forbids having a model solve or debug a problem in a rated round, and AtCoder forbids generative AI "
    "in live ABC, ARC and AGC. Practice is free on both: Solvita never submits, and the key m stops every model call."
)
_PROVIDERS = {
    "none": ("None", "Testing, stress and hacking need no model."),
    "openai": ("OpenAI", ""),
    "anthropic": ("Anthropic", ""),
    "azure": ("Azure OpenAI", ""),
    "compatible": ("A compatible server: Ollama, vLLM, DeepSeek…", ""),
    "files": ("A chat window, through files", "Name a folder. Prompts appear there; save the replies."),
    "replay": ("A saved transcript", "Name its file."),
}


def _field(label: str, widget: Widget) -> Horizontal:
    return Horizontal(Label(label), widget, classes="field")


class SetupDialog(FormDialog):
    KEYS = [KeyHint("tab", "next", "app.focus_next"), *FormDialog.KEYS]

    def __init__(self, round: Round) -> None:
        settings = round.app.settings
        provider, _, name = (settings.model or "").partition(":")
        options = [(label, key) for key, (label, _) in _PROVIDERS.items()]
        self._round = round
        self._provider = Select(
            options, value=provider if provider in _PROVIDERS else "none", allow_blank=False, compact=True
        )
        super().__init__(
            "Set up Solvita",
            self._save,
            Static(RULES, id="rules"),
            _field("Model", self._provider),
            _field("Its name", Input(name, "as its provider spells it", compact=True)),
            _field("Its address", Input(settings.base_url, "for a compatible server or a gateway", compact=True)),
            Static(id="key-advice", markup=False),
            _field("Codeforces handle", Input(settings.contest.handle, "to pick up your verdicts", compact=True)),
            Static(id="sandbox"),
        )

    def on_mount(self) -> None:
        self._show_sandbox()
        self.set_interval(0.3, self._show_sandbox)

    def on_select_changed(self) -> None:
        provider = str(self._provider.value)
        self.query_one("#key-advice", Static).update(_PROVIDERS[provider][1] or key_advice(provider))

    def values(self) -> Iterable[object]:
        return [self._provider.value, *(str(value).strip() for value in super().values())]

    async def _save(self, provider: str, name: str, address: str, handle: str) -> None:
        if provider != "none" and not name:
            raise BadInput("The model has no name. Type it, or choose None.")
        if provider == "compatible" and not address:
            raise BadInput("A compatible server needs its address, such as http://localhost:11434/v1.")
        model = "" if provider == "none" else f"{provider}:{name}"
        await self._round.switch.configure({"model": model, "base_url": address, "contest.handle": handle})

    def _show_sandbox(self) -> None:
        tone, text = self._round.sandbox_state
        colour = {"good": "$success", "bad": "$error"}.get(tone, "$muted")
        line = Content.assemble((f"{'Sandbox':19}", "$muted"), (plain(text), colour))
        self.query_one("#sandbox", Static).update(line)
