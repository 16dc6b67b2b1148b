import type { NodeAPI } from "node-red";
import { type CommandName, optionsOf } from "../lib/commands/names";
import { registerRoutes } from "./admin";
import { registerAlarms } from "./alarms/runtime";
import { registerDisplay } from "./display/runtime";
import { registerKeys } from "./keys/runtime";
import { registerMenu } from "./menu/runtime";
import { registerScreen } from "./screen/runtime";
import { followDeploys } from "./shared/deploys";
import { registerFlowNode } from "./shared/flow-node";
import { registerWeb } from "./web/runtime";

function registerNodes(RED: NodeAPI): void {
  followDeploys(RED.events);
  registerDisplay(RED);
  registerScreen(RED);
  registerMenu(RED);
  registerKeys(RED);
  registerAlarms(RED);
  registerWeb(RED);
  for (const command of Object.keys(optionsOf) as CommandName[]) registerFlowNode(RED, command);
  registerRoutes(RED);
}

export = registerNodes;
