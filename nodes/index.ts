import type { NodeAPI } from "node-red";
import { type CommandName, optionsOf } from "../lib/commands/names";
import { registerRoutes } from "./admin";
import { registerDisplay } from "./display/runtime";
import { registerKeys } from "./keys/runtime";
import { registerMenu } from "./menu/runtime";
import { registerScreen } from "./screen/runtime";
import { followDeploys } from "./shared/deploys";
import { registerFlowNode } from "./shared/flow-node";

function registerNodes(RED: NodeAPI): void {
  followDeploys(RED.events);
  registerDisplay(RED);
  registerScreen(RED);
  for (const command of Object.keys(optionsOf) as CommandName[]) registerFlowNode(RED, command);
  registerMenu(RED);
  registerKeys(RED);
  registerRoutes(RED);
}

export = registerNodes;
