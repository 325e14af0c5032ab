import type { Map as MapLibre } from "maplibre-gl";
import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { common } from "../texts";
import { Icon } from "../ui/Icon";
import { Loading, Notice } from "../ui/Notice";
import "./map.css";
import { darkScheme } from "./palette";

/** Make a map once there are `keys`, again when they or the colour scheme change, and remove it at the end. */
export function useMap<View extends { map: MapLibre }>(
  open: (container: HTMLElement) => Promise<View>,
  keys: unknown[] | undefined,
) {
  const container = useRef<HTMLDivElement>(null);
  const [state, setState] = useState<{ view?: View; hasFailed?: boolean }>({});
  const [isDark, setIsDark] = useState(darkScheme.matches);
  useEffect(() => {
    const follow = () => setIsDark(darkScheme.matches);
    darkScheme.addEventListener("change", follow);
    return () => darkScheme.removeEventListener("change", follow);
  }, []);
  useEffect(() => {
    // Its own element, so that a map that is still closing cannot disturb the next.
    const element = keys && container.current?.appendChild(document.createElement("div"));
    if (!element) return;
    const opening = open(element);
    opening.then(
      (view) => element.isConnected && setState({ view }),
      (error: unknown) => {
        console.error(error);
        setState({ hasFailed: true });
      },
    );
    return () => {
      element.remove();
      setState({});
      opening.then(
        ({ map }) => map.remove(),
        () => undefined,
      );
    };
  }, [isDark, ...(keys ?? [])]);
  return { container, ...state };
}

interface Props extends ReturnType<typeof useMap> {
  attribution?: string;
  tools?: ComponentChildren;
  children?: ComponentChildren;
}

export function MapFrame({ container, view, hasFailed, attribution, tools, children }: Props) {
  return (
    <div class="map-frame">
      <div class="map-canvas" ref={container} />
      {!view && (
        <div class="map-cover">
          {hasFailed ? <Notice tone="warning">{common("noMap")}</Notice> : <Loading />}
        </div>
      )}
      {view && (
        <div class="map-tools">
          <button
            type="button"
            class="icon-button"
            aria-label={common("zoomIn")}
            onClick={() => view.map.zoomIn()}
          >
            <Icon name="plus" />
          </button>
          <button
            type="button"
            class="icon-button"
            aria-label={common("zoomOut")}
            onClick={() => view.map.zoomOut()}
          >
            <Icon name="minus" />
          </button>
          {tools}
        </div>
      )}
      {attribution && <p class="map-credit">{attribution}</p>}
      {children}
    </div>
  );
}
