"""As much of `bonsai.tool` as the extension calls."""


class Ifc:
    file = None
    path = ""
    objects = None  # by STEP number
    moved = edited = None

    @classmethod
    def get(cls):
        return cls.file

    @classmethod
    def get_path(cls):
        return cls.path

    @classmethod
    def get_object(cls, element):
        return cls.objects.get(element.id())

    @classmethod
    def is_moved(cls, obj):
        return obj == cls.moved

    @classmethod
    def is_edited(cls, obj):
        return obj == cls.edited
