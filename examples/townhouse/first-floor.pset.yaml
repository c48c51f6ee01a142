schema: IFC4X3
include: [types.pset.yaml]

units:
  length: mm

elements:
  First:
    class: IfcBuildingStorey
    name: First floor
    Pset_BuildingStoreyCommon:
      EntranceLevel: false
      AboveGround: true
      GrossPlannedArea: 84
      NetPlannedArea: 73
      LoadBearingCapacity: 2 kN/m²

  D-101:
    class: IfcDoor
    type: FD30
    name: Study door
    Pset_DoorCommon:
      Status: NEW
      AcousticRating: Rw 32 dB

  D-102:
    class: IfcDoor
    type: FD30
    name: Bedroom door
    Pset_DoorCommon:
      Status: [EXISTING, TEMPORARY]
      AcousticRating: Rw 32 dB

  R-11:
    class: IfcRailing
    type: Balustrade
    name: Balcony railing
    Pset_RailingCommon:
      IsExternal: true
      Height: 1100
