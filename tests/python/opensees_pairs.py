"""Runs a script with both imports. OpenSees itself gives the expected values."""

import flexura.opensees as ours
import numpy as np
import opensees_models as models
import openseespy.opensees as native
from flexura import _core

TOLERANCE = 1e-6  # Of the largest value of each record.


def compare(script, *arguments, replaced=(1,), **keywords):
    ours.wipe()
    expected = script(native, *arguments, **keywords)
    found = script(ours, *arguments, **keywords)
    assert ours.replaced_sections() == list(replaced)
    assert (_core.hook_copies() > 0) == bool(replaced)
    ours.wipe()
    assert _core.hook_copies() == 0
    for name, values in expected.items():
        size = np.abs(values).max()
        assert size > 0, name
        np.testing.assert_allclose(found[name], values, rtol=0, atol=TOLERANCE * size, err_msg=name)
    return found


def pushed(ops, before=lambda ops: None, during=lambda ops: None, laws=models.concrete02):
    models.start(ops, 2)
    laws(ops, 1)
    models.rectangle(ops, 1, 1)
    models.column(ops, "dispBeamColumn", nodes=3)
    before(ops)
    models.load_column(ops, 3)
    force = [ops.getLoadFactor(2) for _ in models.push(ops, 3, [30], 2)]
    during(ops)
    return {"force": force + [ops.getLoadFactor(2) for _ in models.push(ops, 3, [-30], 2)]}
