from tests.support.fixtures import home, machine, wine
