"""Blender with the built zip installed. `.ci/blender` sets the variables that these fixtures read."""

import importlib.util
import os
import shutil
import sys
from pathlib import Path

import pytest

SAMPLE = Path(__file__).resolve().parents[2] / "samples" / "building"


@pytest.fixture(scope="session")
def built():
    if "IFCCHECK_BLENDER_ZIP" not in os.environ:
        pytest.skip("needs Blender's Python module and the built zip: run .ci/blender")
    return Path(os.environ["IFCCHECK_BLENDER_ZIP"])


@pytest.fixture(scope="session")
def bpy(built, require, tmp_path_factory):
    require(importlib.util.find_spec("bpy"), "needs Blender's Python module: run .ci/blender")
    os.environ["BLENDER_USER_RESOURCES"] = str(tmp_path_factory.mktemp("profile"))
    return importlib.import_module("bpy")


@pytest.fixture(scope="session")
def install(bpy):
    def install(path):
        done = bpy.ops.extensions.package_install_files(
            filepath=str(path), repo="user_default", enable_on_install=True
        )
        assert done == {"FINISHED"}

    return install


@pytest.fixture(scope="session")
def extension(built, install):
    install(built)
    return sys.modules["bl_ext.user_default.ifccheck"]


@pytest.fixture
def settings(bpy, extension):
    """Those of a new scene."""
    bpy.ops.wm.read_homefile(use_empty=True)
    return bpy.context.scene.ifccheck


@pytest.fixture
def sample(tmp_path):
    return shutil.copytree(SAMPLE, tmp_path / "Büro Süd") / "sample.ifc"


@pytest.fixture
def srgb():
    """An object's colour from 0 to 255, by the sRGB curve."""
    return lambda shown: tuple(
        round(255 * (12.92 * c if c <= 0.0031308 else 1.055 * c ** (1 / 2.4) - 0.055))
        for c in shown.color[:3]
    )


class Layout:
    """Records a panel's texts, and holds each call against Blender's own description of it."""

    def __init__(self, bpy, extension, texts):
        self.__dict__.update(bpy=bpy, extension=extension, texts=texts)

    def __setattr__(self, name, value):
        assert name in self.bpy.types.UILayout.bl_rna.properties

    def __getattr__(self, name):
        parameters = self.bpy.types.UILayout.bl_rna.functions[name].parameters

        def call(*args, **options):
            assert options.keys() <= set(parameters.keys())
            assert "icon" not in options or options["icon"] in parameters["icon"].enum_items
            self.texts.append(options.get("text", ""))
            if name == "prop":
                assert hasattr(*args)
            if name == "template_list":
                panel = self.extension.panel
                shown = next(
                    each for each in (panel.WallList, panel.PositionList) if each.bl_idname == args[0]
                )
                for index, row in enumerate(getattr(args[2], args[3])):
                    shown.draw_item(shown, None, self, None, row, 0, None, "", index)
            return self

        return call


@pytest.fixture
def panel(bpy, extension):
    """The panel's text. Without a screen, Blender draws no panel itself."""

    def text():
        window = bpy.context.window_manager.windows[0]
        area = next(area for area in window.screen.areas if area.type == "VIEW_3D")
        texts = []
        with bpy.context.temp_override(window=window, area=area, region=area.regions[-1]):
            holder = type("Holder", (), {"layout": Layout(bpy, extension, texts)})
            extension.panel.Panel.draw(holder, bpy.context)
        return " ".join(filter(None, texts))

    return text
