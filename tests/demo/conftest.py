from tests.support.fixtures import home, machine, pc, wine
