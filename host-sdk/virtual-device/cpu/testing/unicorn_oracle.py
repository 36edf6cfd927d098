"""Runs short programs on Unicorn's Cortex-M4, for unicorn.test.ts: JSON in, JSON out."""
import base64
import json
import sys
import zlib

from unicorn import UC_ARCH_ARM, UC_ERR_FETCH_UNMAPPED, UC_ERR_INSN_INVALID, UC_HOOK_INTR, UC_MODE_THUMB, Uc, UcError
from unicorn import arm_const as arm

# QEMU's numbers for two exceptions.
UNDEFINED = 1
NO_COPROCESSOR = 17

CORE = [getattr(arm, f"UC_ARM_REG_R{n}") for n in range(15)] + [arm.UC_ARM_REG_PC]
SINGLES = [getattr(arm, f"UC_ARM_REG_S{n}") for n in range(32)]

job = json.load(sys.stdin)
flash = base64.b64decode(job["flash"])
ram = bytes(job["ram"])
traps = []


def on_trap(machine, number, _data):
    traps.append(number)
    machine.emu_stop()


def start():
    machine = Uc(UC_ARCH_ARM, UC_MODE_THUMB)
    machine.ctl_set_cpu_model(arm.UC_CPU_ARM_CORTEX_M4)
    machine.mem_map(0, len(flash))
    machine.mem_write(0, flash)
    machine.mem_map(job["ramBase"], len(ram))
    machine.hook_add(UC_HOOK_INTR, on_trap)
    return machine


machine = start()
fresh = machine.context_save()
results = []
for case in job["cases"]:
    traps.clear()
    machine.context_restore(fresh)
    machine.mem_write(job["ramBase"], ram)
    # The first floating-point instruction would otherwise start from the default modes.
    machine.reg_write(arm.UC_ARM_REG_CONTROL, 4)
    machine.reg_write(arm.UC_ARM_REG_XPSR_NZCVQG, case["apsr"])
    machine.reg_write(arm.UC_ARM_REG_FPSCR, case["fpscr"])
    for register, value in [*zip(CORE, case["r"][:15]), *zip(SINGLES, case["s"])]:
        machine.reg_write(register, value)
    try:
        machine.emu_start(case["r"][15] | 1, case["end"], count=case["count"])
    except UcError as error:
        if error.errno == UC_ERR_INSN_INVALID:
            traps.append(UNDEFINED)
        elif error.errno != UC_ERR_FETCH_UNMAPPED:
            results.append(str(error))
            continue
    # A jump may lead where nothing can run, which is not the jump's fault.
    if traps and machine.reg_read(arm.UC_ARM_REG_PC) == case["r"][15]:
        results.append("undefined" if traps[0] in (UNDEFINED, NO_COPROCESSOR) else f"trap {traps[0]}")
        continue
    results.append({
        "r": [machine.reg_read(register) for register in CORE],
        "s": [machine.reg_read(register) for register in SINGLES[: len(case["s"])]],
        "apsr": machine.reg_read(arm.UC_ARM_REG_XPSR) & 0xF80F0000,
        "fpscr": machine.reg_read(arm.UC_ARM_REG_FPSCR),
        "ram": zlib.crc32(machine.mem_read(job["ramBase"], len(ram))),
    })
json.dump(results, sys.stdout)
