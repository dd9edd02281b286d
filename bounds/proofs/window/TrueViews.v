(* The views that agents hold if all start afresh at one time, and what cutting does to views. *)
From Histree Require Export Flooding ViewOrder.

Lemma label_cut h v : label_at (cut h v) = label_at v.
Proof. now destruct h, v. Qed.

Lemma cut_extend h l own others : cut (S h) (extend l own others) = extend l (cut h own) (map (cut h) others).
Proof. unfold extend. cbn [cut]. unfold extend. now rewrite sort_map_sort. Qed.

Lemma cut_cut h : forall k v, h <= k -> cut h (cut k v) = cut h v.
Proof.
  induction h as [|h IH]; intros k v low; [simpl; now rewrite label_cut|].
  destruct k as [|k]; [lia|]. destruct v as [|l p others]; [easy|].
  change (cut (S k) (Later l p others)) with (extend l (cut k p) (map (cut k) others)).
  rewrite cut_extend, map_map, IH by lia. cbn [cut]. f_equal. apply map_ext. intros. apply IH. lia.
Qed.

Lemma levelled_height h : forall v, levelled h v = true -> height v = h.
Proof. induction h; intros []; simpl; try easy. intros []%andb_prop. auto. Qed.

Lemma levelled_extend h l own others :
  (forall v, In v (own :: others) -> levelled h v = true) -> levelled (S h) (extend l own others) = true.
Proof.
  intros all. unfold extend. cbn [levelled]. apply forallb_forall. intros v I. apply all.
  simpl in *. now rewrite in_sort in I.
Qed.

Lemma levelled_cut h : forall k v, h <= k -> levelled k v = true -> levelled h (cut h v) = true.
Proof.
  induction h as [|h IH]; [easy|]. intros [|k] [|l p others] low all; try easy.
  cbn [levelled] in all. rewrite forallb_forall in all. apply levelled_extend.
  intros v (u & <- & I)%(in_map_iff (cut h) (p :: others)). apply (IH k); auto with arith.
Qed.

(* The view of agent p at time s + h, if all start afresh at time s. *)
Fixpoint true_view (G : network) (s h p : nat) : view :=
  match h with
  | 0 => First (label_of G p)
  | S h => extend (label_of G p) (true_view G s h p) (map (true_view G s h) (speakers G (s + h) p))
  end.

Lemma true_height G s h p : height (true_view G s h p) = h.
Proof. induction h; simpl; auto. Qed.

Lemma true_label G s h p : label_at (true_view G s h p) = label_of G p.
Proof. now destruct h. Qed.

(* If an agent and those that it hears hold true views, then it will hold one. *)
Lemma extend_true G s h q (held : nat -> view) from : Permutation from (speakers G (s + h) q) ->
  (forall p, p = q \/ hears G (s + h) q p -> held p = true_view G s h p) ->
  extend (label_of G q) (held q) (map held from) = true_view G s (S h) q.
Proof.
  intros order right. cbn [true_view]. unfold extend. rewrite (sort_canonical _ _ (Permutation_map held order)).
  f_equal; auto. f_equal. apply map_ext_in. intros p I%in_speakers. auto.
Qed.
