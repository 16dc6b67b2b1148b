import type { Failure, Routes } from "../admin/protocol";
import { phrase } from "./labels";
import { t } from "./messages";

/** Calls one of our admin routes. It goes through jQuery, to which Node-RED adds the user's token and the root path. */
export function call<Route extends keyof Routes>(
  route: Route,
  request: Routes[Route]["request"],
  signal?: AbortSignal,
): Promise<Routes[Route]["reply"]> {
  const settings =
    route === "displays"
      ? { data: request, cache: false }
      : { method: "POST", data: JSON.stringify(request), contentType: "application/json" };
  return new Promise((resolve, reject) => {
    const error = ({ status, responseJSON }: JQuery.jqXHR): void => {
      const failure = responseJSON as Partial<Failure> | undefined;
      const cause = status === 401 ? t("request.forbidden") : t("request.failed");
      const remedy = failure?.code === "LCD_IN_USE" ? t("test.deployFirst") : "";
      reject(new Error(failure?.code?.startsWith("LCD_") ? phrase(failure.message ?? "", remedy) : cause));
    };
    const pending = $.ajax({ url: `melt-lcd/${route}`, timeout: 60_000, success: resolve, error, ...settings });
    signal?.addEventListener("abort", () => pending.abort());
  });
}
