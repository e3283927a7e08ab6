"""As much of `bonsai.bim.ifc` as the extension calls."""

from bonsai.tool import Ifc


class IfcStore:
    @staticmethod
    def execute_ifc_operator(operator, context):
        operator.transaction_key = operator.bl_idname
        Ifc.get().begin_transaction()
        try:
            return operator._execute(context)
        finally:
            Ifc.get().end_transaction()
