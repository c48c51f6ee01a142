elements:
  F-1:
    class: IfcCovering
    predefined_type: FLOORING
    name: Foyer
    Acme_Flooring:
      Colours: [RAL 7016, RAL 9010]
