"""Drafts an input spec from a statement, with no model. docs/input-spec.md says how, and how to add a rule."""

from solvita.inputs.drafting.draft import DraftedSpec, draft_spec

__all__ = ["DraftedSpec", "draft_spec"]
