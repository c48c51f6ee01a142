import * as vscode from "vscode";

/** What the server reads from initializationOptions and from settings.psetls. */
export interface ServerSettings {
  languages: string[];
  schema: string;
}

export function serverSettings(): ServerSettings {
  const languages = setting("languages");
  return {
    languages: [languages].flat().filter((language) => typeof language === "string"),
    schema: textSetting("schema"),
  };
}

/** VS Code leaves out an untrusted workspace's value: see restrictedConfigurations in package.json. */
export function configuredPath(): string {
  return textSetting("path");
}

function textSetting(name: string): string {
  const value = setting(name);
  return typeof value === "string" ? value.trim() : "";
}

/** VS Code passes on whatever settings.json holds, even when it has the wrong type. */
function setting(name: string): unknown {
  return vscode.workspace.getConfiguration("psetls").get(name);
}
