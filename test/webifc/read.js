// Prints as JSON what web-ifc finds in a model: each object's name and properties, and a digest of all other entities.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import * as ifc from "web-ifc";

const api = new ifc.IfcAPI();
await api.Init();
const model = api.OpenModel(readFileSync(process.argv[2]));
const line = (id) => api.GetLine(model, id);
const className = (id) => api.GetNameFromTypeCode(api.GetLineType(model, id)).toUpperCase();
const idsOf = (...types) => types.flatMap((type) => [...api.GetLineIDsWithType(model, type, true)]);

const valueAttributes = /^(NominalValue|EnumerationValues|ListValues|(Lower|Upper)BoundValue|Defin(ing|ed)Values|(Length|Area|Volume|Count|Weight|Time)Value)$/;

function content(id) {
  const property = line(id);
  const values = Object.keys(property)
    .filter((name) => valueAttributes.test(name))
    .flatMap((name) => property[name] ?? [])
    .map((value) => `${value.name}(${value.value})`);
  const parts = (property.HasProperties ?? []).map((part) => `${line(part.value).Name.value}=${content(part.value)}`);
  return [className(id), ...values, ...parts].join(" ");
}

const objects = new Map();
for (const id of idsOf(ifc.IFCOBJECTDEFINITION)) {
  const { GlobalId, Name } = line(id);
  objects.set(id, { guid: GlobalId.value, class: className(id), name: Name?.value ?? "", isType: false, sets: {} });
}

function attach(objectID, setID) {
  const set = line(setID);
  for (const { value: id } of set.HasProperties ?? set.Quantities ?? []) {
    const properties = (objects.get(objectID).sets[set.Name.value] ??= {});
    (properties[line(id).Name.value] ??= []).push(content(id));
  }
}

for (const id of idsOf(ifc.IFCTYPEOBJECT)) {
  objects.get(id).isType = true;
  for (const set of line(id).HasPropertySets ?? []) attach(id, set.value);
}
for (const relationship of idsOf(ifc.IFCRELDEFINESBYPROPERTIES).map(line)) {
  for (const object of relationship.RelatedObjects) attach(object.value, relationship.RelatingPropertyDefinition.value);
}

const editable = new Set(
  idsOf(ifc.IFCOBJECTDEFINITION, ifc.IFCPROPERTYSET, ifc.IFCELEMENTQUANTITY, ifc.IFCPROPERTY, ifc.IFCPHYSICALQUANTITY, ifc.IFCRELDEFINESBYPROPERTIES),
);
const digest = createHash("sha256");
for (const id of api.GetAllLines(model)) {
  if (!editable.has(id)) digest.update(JSON.stringify(api.GetRawLineData(model, id)));
}
const units = line(line(idsOf(ifc.IFCPROJECT)[0]).UnitsInContext.value).Units.map((unit) => line(unit.value));
const length = units.find((unit) => unit.UnitType?.value === "LENGTHUNIT");

console.log(JSON.stringify({ lengthUnit: (length.Prefix?.value ?? "") + length.Name.value, rest: digest.digest("hex"), objects: [...objects.values()] }));
