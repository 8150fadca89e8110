from tests.support.fixtures import machine, pc, wine
