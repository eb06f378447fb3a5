"""Sparing numba the work that no kernel needs.

numba optimises each function and turns it into machine code, and then does both again inside every
caller, so a helper three calls deep is compiled four times. Here a helper is only translated. It is
optimised once, as part of the kernel that Python calls.
"""

from typing import Any

from llvmlite import binding, ir
from numba.core import cgutils, types
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class HelperCompiler(Compiler):
    """Compiles a function for others to link, without machine code of its own."""

    def define_pipelines(self) -> Any:
        codegen = self.state.targetctx.codegen()
        self.state.library = _Unfinished(codegen, self.state.func_id.func_qualname)
        return super().define_pipelines()


def without_constants(arguments: tuple[Any, ...]) -> tuple[Any, ...]:
    """To numba each constant argument is a type of its own, which asks for another compilation."""
    constants = (types.IntegerLiteral, types.BooleanLiteral)
    return tuple(each.literal_type if isinstance(each, constants) else each for each in arguments)


class _Unfinished(JITCodeLibrary):
    def _optimize_final_module(self) -> None:
        """Left to the caller."""

    def _finalize_final_module(self) -> None:
        """Load only the pointers to the functions' environments, which numba goes on to set."""
        self._finalize_dynamic_globals()
        pointers = self._codegen._create_empty_module(self.name)
        for variable in self._final_module.global_variables:
            if variable.linkage == binding.Linkage.common and "NumbaEnv" in variable.name:
                pointer = ir.GlobalVariable(pointers, cgutils.voidptr_t, variable.name)
                pointer.linkage, pointer.initializer = "common", cgutils.voidptr_t(None)
        self._codegen._add_module(binding.parse_assembly(str(pointers)))
        self._codegen._engine.finalize_object()
        self._finalized = True
