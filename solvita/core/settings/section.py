from pydantic import BaseModel, ConfigDict


class Section(BaseModel):
    """A table of config.toml. Each field's docstring is its line in docs/settings.md."""

    model_config = ConfigDict(extra="forbid", frozen=True, use_attribute_docstrings=True)
