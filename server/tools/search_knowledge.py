"""The `search_knowledge` tool."""

from solvita.knowledge import Item

from .. import arguments, results, uris
from . import views
from .context import ToolContext

ITEMS_SHOWN = 8


async def search_knowledge(
    context: ToolContext, given: arguments.SearchKnowledgeArguments
) -> results.SearchKnowledgeToolResult:
    knowledge, query = context.app.knowledge, given.query.strip()
    found = knowledge.search(query, given.namespace, ITEMS_SHOWN)
    items = [_shown(item) for item in found if item.id != query]
    if skill := knowledge.skill(query):
        whole = _shown(knowledge.item(skill.id)).model_copy(update={"detail": skill.text, "template": skill.template})
        return results.SearchKnowledgeToolResult(
            items=[whole, *items[:3]], next="Adapt the `template`, and call `solve` with the program."
        )
    items[:0] = [_shown(item) for item in found if item.id == query]
    step = "Search for a skill's `id` to get its pitfalls and template." if items else "Try fewer or other words."
    return results.SearchKnowledgeToolResult(items=items, next=step)


def _shown(item: Item) -> results.ShownItem:
    is_skill = item.kind == "skill"
    return results.ShownItem(
        id=item.id,
        kind=item.kind,
        summary=item.summary,
        detail="" if is_skill else views.detail(item),
        tags=list(item.tags),
        uses=item.uses,
        mean_reward=round(item.mean_reward, 2),
        uri=uris.SKILL.at(item.id) if is_skill else None,
    )
