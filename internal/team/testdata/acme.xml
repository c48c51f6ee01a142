<?xml version="1.0" encoding="UTF-8"?>
<PropertySetDef templatetype="PSET_OCCURRENCEDRIVEN">
  <Name>Acme_Wall</Name>
  <Definition>What the office records of an IfcWall.</Definition>
  <ApplicableClasses>
    <ClassName>IfcWall</ClassName>
  </ApplicableClasses>
  <PropertyDefs>
    <PropertyDef>
      <Name>Finish</Name>
      <PropertyType>
        <TypePropertyEnumeratedValue>
          <EnumList name="PEnum_Finish"><EnumItem>PAINT</EnumItem><EnumItem>TILE</EnumItem></EnumList>
        </TypePropertyEnumeratedValue>
      </PropertyType>
      <NameAliases><NameAlias lang="de-DE">Oberfläche</NameAlias></NameAliases>
    </PropertyDef>
    <PropertyDef>
      <Name>Plinth</Name>
      <PropertyType>
        <TypePropertySingleValue>
          <DataType type="IfcLengthMeasure"/>
        </TypePropertySingleValue>
      </PropertyType>
    </PropertyDef>
  </PropertyDefs>
</PropertySetDef>
