from solvita.contest.state import RoundEntry


def test_an_entry_is_read_and_written_under_its_released_field_names():
    stored = {
        "handlings": [{"kind": "copied", "program": "abc", "time": 5.0}],
        "sightings": [{"id": 7, "verdict": "WA", "final": True, "program": "abc", "guess": None, "asking": False}],
    }
    entry = RoundEntry.model_validate({"id": "p", "arrived": 0, "folder": "A", **stored})
    assert (entry.copies_and_saves[0].program, entry.submissions[0].id) == ("abc", 7)
    assert stored.items() <= entry.model_dump(mode="json", by_alias=True).items()
