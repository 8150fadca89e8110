from tests.support.fixtures import machine, wine
