import { common } from "../texts";
import { Notice } from "./Notice";

export function SwapNotice({ onSwap }: { onSwap: () => void }) {
  return (
    <Notice tone="warning">
      {common("swapped")}
      <button type="button" class="button" onClick={onSwap}>
        {common("swap")}
      </button>
    </Notice>
  );
}
