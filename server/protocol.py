"""The MCP server: turns requests into calls, and results and errors into replies."""

import json
import logging
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager
from functools import cached_property
from importlib import metadata, resources
from typing import Any

from mcp import MCPError, types
from mcp.server import Server, ServerRequestContext

from solvita.core.errors import BadInput, SolvitaError
from solvita.core.settings import Settings
from solvita.core.text import shorten

from . import arguments, prompts, uris
from .catalog import TOOLS, find_tool
from .jobs import Jobs
from .lazy_toolbox import LazyToolbox
from .results import ToolResult
from .size_limit import shorten_to_limit

RequestContext = ServerRequestContext[Any]
AFTER_THE_FINDINGS = ("caution", "brief", "oracle_advice", "repair_advice")
logger = logging.getLogger(__name__)


class Service:
    def __init__(self, settings: Settings, patience: float, *, local: bool) -> None:
        """`local`: the caller started this process, so it may name files and be told of them."""
        self._settings = settings
        self._toolbox = LazyToolbox(settings, local=local)
        self._jobs = Jobs(patience)

    @asynccontextmanager
    async def serving(self) -> AsyncIterator[Server[Any]]:
        try:
            yield Server(
                "solvita",
                title="Solvita",
                version=metadata.version("solvita"),
                instructions=(resources.files("solvita.prompts") / "assistant/instructions.md").read_text("utf-8"),
                on_list_tools=self._list_tools,
                on_call_tool=self._call_tool,
                on_list_resources=self._list_resources,
                on_list_resource_templates=self._list_templates,
                on_read_resource=self._read_resource,
                on_list_prompts=self._list_prompts,
                on_get_prompt=self._get_prompt,
            )
        finally:
            await self._jobs.close()
            await self._toolbox.close()

    @cached_property
    def _tools(self) -> list[types.Tool]:
        settings = self._settings
        named = settings.model or settings.llm.models
        return [tool.listed(with_model=bool(named) and not settings.no_model) for tool in TOOLS]

    async def _list_tools(self, _: RequestContext, __: object) -> types.ListToolsResult:
        listed = types.ListToolsResult(tools=self._tools)
        self._toolbox.warm()
        return listed

    async def _call_tool(self, context: RequestContext, params: types.CallToolRequestParams) -> types.CallToolResult:
        report = context.session.report_progress
        try:
            given = find_tool(params.name).arguments.read(params.arguments or {})
            if isinstance(given, arguments.JobArguments):
                result = await self._jobs.follow(given.job_id, report, cancel=bool(given.cancel))
            else:
                result = await self._jobs.run(params.name, self._work(params.name, given), report)
        except SolvitaError as error:
            return _refusal(str(error))
        except Exception as error:
            logger.exception("%s failed", params.name)
            return _refusal(f"Solvita itself failed ({error!r}), which says nothing about the solution. Tell the user.")
        data = shorten_to_limit(result.model_dump(mode="json", exclude_defaults=True))
        data = dict(sorted(data.items(), key=lambda field: (field[0] == "next", field[0] in AFTER_THE_FINDINGS)))
        text = json.dumps(data, ensure_ascii=False)
        return types.CallToolResult(content=[types.TextContent(text=text)], structured_content=data)

    async def _work(self, tool: str, given: arguments.Arguments) -> ToolResult:
        return await (await self._toolbox.opened()).call(tool, given)

    async def _list_resources(self, _: RequestContext, __: object) -> types.ListResourcesResult:
        with _as_protocol_error():
            return types.ListResourcesResult(resources=(await self._toolbox.opened()).resources.listed())

    async def _list_templates(self, _: RequestContext, __: object) -> types.ListResourceTemplatesResult:
        return types.ListResourceTemplatesResult(resource_templates=[kind.as_template() for kind in uris.TEMPLATES])

    async def _read_resource(
        self, _: RequestContext, params: types.ReadResourceRequestParams
    ) -> types.ReadResourceResult:
        with _as_protocol_error():
            return types.ReadResourceResult(contents=[(await self._toolbox.opened()).resources.read(params.uri)])

    async def _list_prompts(self, _: RequestContext, __: object) -> types.ListPromptsResult:
        return types.ListPromptsResult(prompts=list(prompts.PROMPTS))

    async def _get_prompt(self, _: RequestContext, params: types.GetPromptRequestParams) -> types.GetPromptResult:
        with _as_protocol_error():
            text = prompts.filled(params.name, params.arguments or {})
        return types.GetPromptResult(messages=[types.PromptMessage(role="user", content=types.TextContent(text=text))])


def _refusal(message: str) -> types.CallToolResult:
    return types.CallToolResult(content=[types.TextContent(text=shorten(message, 2400))], is_error=True)


@contextmanager
def _as_protocol_error() -> Iterator[None]:
    try:
        yield
    except SolvitaError as error:
        code = types.INVALID_PARAMS if isinstance(error, BadInput) else types.INTERNAL_ERROR
        raise MCPError(code, shorten(str(error))) from error
