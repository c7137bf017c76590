"""The base of everything that is stored or passed between packages."""

from pydantic import BaseModel, ConfigDict


class Record(BaseModel):
    """Checked when it is made, and never changed."""

    model_config = ConfigDict(frozen=True)
