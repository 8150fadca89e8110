"""Registry contents of PCs that stop the add-in, and of PCs that look strict but let it run."""

POLICY = r"HKCU\Software\Policies\Microsoft\Office\16.0"
CLOUD = r"HKCU\Software\Policies\Microsoft\Cloud\Office\16.0"
OWN = r"HKCU\Software\Microsoft\Office\16.0"
LOCATIONS = r"Excel\Security\Trusted Locations"
XLSTART = "%APPDATA%\\Microsoft\\Excel\\XLSTART\\"

ASR = r"HKLM\Software\Policies\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR"
LOCAL_ASR = r"HKLM\Software\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR"
INTUNE = r"HKLM\Software\Policies\Microsoft\Windows Defender\Policy Manager"
CHILDREN, WIN32 = "D4F940AB-401B-4EFC-AADC-AD5F3C50688A", "92E97FA1-2EDF-4476-BDD6-9DD0B4DDDC7B"
OTHER_RULE = "56a863a9-875e-4185-98a7-b882c64b5ce5"

NO_MACROS = {rf"{POLICY}\Excel\Security\vbawarnings": 4}
POLICY_LOCATIONS_ONLY = {rf"{POLICY}\Common\Security\Trusted Locations\allow user locations": 0}
NO_CHILDREN = {rf"{ASR}\Rules\{CHILDREN}": "1"}


def disabled_item(name):
    path = f"c:\\users\\zoë\\appdata\\roaming\\microsoft\\excel\\xlstart\\{name}\0"
    return {rf"{OWN}\Excel\Resiliency\DisabledItems\1A2B3C": b"\1\0\0\0" + path.encode("utf-16-le")}


# For each: the words that must name the cause, and the registry's values.
SET_BY_IT = {
    "VBAOff": {r"HKLM\Software\Policies\Microsoft\Office\16.0\Common\vbaoff": 1},
    "DisableAllAddins": {rf"{POLICY}\Excel\Security\disablealladdins": 1},
    "RequireAddinSig": {
        rf"{CLOUD}\Excel\Security\requireaddinsig": 1,
        rf"{POLICY}\Excel\Security\requireaddinsig": 0,
    },
    "RequireAlwaysOnMacroSig": {rf"{POLICY}\Common\Security\requirealwaysonmacrosig": 1},
    "AllLocationsDisabled": {rf"{POLICY}\{LOCATIONS}\alllocationsdisabled": 1, **NO_MACROS},
    "Allow User Locations": {
        **POLICY_LOCATIONS_ONLY,
        rf"{POLICY}\Excel\Security\vbawarnings": 3,
        rf"{POLICY}\{LOCATIONS}\Location1\path": r"%APPDATA%\Microsoft",  # but not its subfolders
        rf"{OWN}\{LOCATIONS}\Location1\Path": XLSTART,
    },
    "creating child processes": NO_CHILDREN | {rf"{ASR}\ASROnlyPerRuleExclusions\{WIN32}": "C:\\users"},
    "Win32 API calls": {rf"{INTUNE}\ASRRules": f"{OTHER_RULE}=2|{WIN32}=1"},
    CHILDREN.lower(): {rf"{LOCAL_ASR}\Rules\{CHILDREN}": 6},
}
SET_BY_THE_USER = {
    "Disable all Application Add-ins": {rf"{OWN}\Excel\Security\DisableAllAddins": 1},
    "is not a trusted location": {
        rf"{OWN}\Excel\Security\VBAWarnings": 4,
        rf"{OWN}\{LOCATIONS}\Location0\Path": r"C:\Templates",
    },
    "Disabled Items": disabled_item("xlgini.xlam"),
}
ALLOWING = {
    "nothing is set": {},
    "no macros, and Excel has not run yet": NO_MACROS,
    "no macros outside the default locations": NO_MACROS | {rf"{OWN}\{LOCATIONS}\Location1\Path": XLSTART},
    "a policy trusts a folder above": {
        **NO_MACROS,
        **POLICY_LOCATIONS_ONLY,
        rf"{POLICY}\Common\Security\Trusted Locations\All Applications\Location3\path": "%appdata%",
        rf"{POLICY}\Common\Security\Trusted Locations\All Applications\Location3\allowsubfolders": 1,
    },
    "no trusted locations, but all macros run": {
        rf"{OWN}\{LOCATIONS}\AllLocationsDisabled": 1,
        rf"{OWN}\Excel\Security\VBAWarnings": 1,
    },
    "a policy overrules the user": {
        rf"{POLICY}\Excel\Security\requireaddinsig": 0,
        rf"{OWN}\Excel\Security\RequireAddinSig": 1,
    },
    "the settings of an older Excel, and of Word": {
        r"HKCU\Software\Microsoft\Office\15.0\Excel\Security\DisableAllAddins": 1,
        rf"{POLICY}\Word\Security\disablealladdins": 1,
    },
    "another item is disabled": disabled_item("old-xlgini.xlam"),
    "Defender only audits": {
        rf"{ASR}\Rules\{CHILDREN}": "2",
        rf"{LOCAL_ASR}\Rules\{CHILDREN}": 1,
        rf"{INTUNE}\ASRRules": f"{OTHER_RULE}=1|{WIN32}=0",
    },
    "Defender excludes xlgini": {
        **NO_CHILDREN,
        rf"{ASR}\Rules\{WIN32}": "1",
        rf"{INTUNE}\ASROnlyExclusions": r"D:\other|C:\users\*\AppData\Local\xlgini\env-*\Scripts\python.exe",
        rf"{ASR}\ASROnlyPerRuleExclusions\{WIN32}": r"D:\other>C:\Users\*\AppData\Roaming\Microsoft\Excel",
    },
}
