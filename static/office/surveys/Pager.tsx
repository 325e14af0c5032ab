import { Icon } from "../../shared/ui/Icon";
import { type Change, PAGE_SIZES, type Search } from "./search";
import { t } from "./texts";

interface Props {
  search: Search;
  total: number;
  onChange: (change: Change) => void;
}

export function Pager({ search: { page, size }, total, onChange }: Props) {
  function turn(to: number): void {
    onChange({ page: to > 1 ? to : undefined });
    scrollTo(0, 0);
  }
  return (
    <nav class="row pager" aria-label={t("pages")}>
      <span role="status">
        {t("shown", { first: (page - 1) * size + 1, last: Math.min(page * size, total), total })}
      </span>
      {total > PAGE_SIZES[0] && (
        <>
          <button
            type="button"
            class="button"
            aria-label={t("previous")}
            disabled={page === 1}
            onClick={() => turn(page - 1)}
          >
            <Icon name="back" />
          </button>
          <button
            type="button"
            class="button"
            aria-label={t("next")}
            disabled={page * size >= total}
            onClick={() => turn(page + 1)}
          >
            <Icon name="next" />
          </button>
          <select
            aria-label={t("pageSize")}
            value={size}
            onChange={(event) => onChange({ size: event.currentTarget.value })}
          >
            {PAGE_SIZES.map((count) => (
              <option key={count} value={count}>
                {t("perPage", { count })}
              </option>
            ))}
          </select>
        </>
      )}
    </nav>
  );
}
