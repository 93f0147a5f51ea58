import pytest


@pytest.fixture(autouse=True)
def no_files_of_the_user(tmp_path_factory, monkeypatch):
    for folder in ["XDG_CONFIG_HOME", "XDG_STATE_HOME"]:
        monkeypatch.setenv(folder, str(tmp_path_factory.mktemp("home")))
