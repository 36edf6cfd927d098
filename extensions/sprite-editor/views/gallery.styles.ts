import { css } from "lit";

/** The styles of `<md-gallery>`. */
export const styles = css`
  .list {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(5rem, 1fr));
    gap: 6px;
    max-height: 45vh;
    margin: 0 -4px;
    padding: 4px;
    overflow: auto;
  }
  .list > :not(.item) {
    grid-column: 1 / -1;
  }
  .item {
    flex-direction: column;
    gap: 2px;
    padding: 6px;
    font-size: 0.75rem;
  }
  .item span {
    max-width: 100%;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  md-thumbnail {
    width: 56px;
    height: 56px;
  }
`;
