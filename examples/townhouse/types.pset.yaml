# The door, stair and railing types of a two-storey townhouse.
schema: IFC4X3

units:
  length: mm

types:
  Entrance:
    class: IfcDoorType
    predefined_type: DOOR
    name: Oak entrance door, glazed
    Pset_DoorCommon:
      IsExternal: true
      SecurityRating: RC2
      ThermalTransmittance: 1.1
      GlazingAreaFraction: 0.2

  FD30:
    class: IfcDoorType
    predefined_type: DOOR
    name: Fire door, 30 minutes
    Pset_DoorCommon: &fire-door
      IsExternal: false
      FireRating: EI30
      SelfClosing: true

  FD30S:
    class: IfcDoorType
    predefined_type: DOOR
    name: Fire and smoke door, 30 minutes
    Pset_DoorCommon:
      <<: *fire-door
      SmokeStop: true

  Straight flight:
    class: IfcStairFlightType
    predefined_type: STRAIGHT
    Pset_StairFlightCommon:
      RiserHeight: 175
      TreadLength: 280
      NosingLength: 25
      WaistThickness: 16 cm

  Balustrade:
    class: IfcRailingType
    predefined_type: BALUSTRADE
    Pset_RailingCommon:
      Height: 900
      Diameter: 40
