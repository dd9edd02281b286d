(* If the anonymities satisfy equation 2, then "solve" finds them up to a factor, or the links are not connected.
   Weights in proportion to the anonymities make a right census. *)
From Coq Require Import Lqa.
From Histree Require Export ViewOrder.

Lemma rational_add a b : rational (a + b) == rational a + rational b.
Proof. unfold rational. now rewrite Nat2Z.inj_add, inject_Z_plus. Qed.

Lemma rational_mul a b : rational (a * b) == rational a * rational b.
Proof. unfold rational. now rewrite Nat2Z.inj_mul, inject_Z_mult. Qed.

Lemma rational_le a b : (rational a <= rational b)%Q <-> a <= b.
Proof. unfold Qle. simpl. lia. Qed.

Lemma rational_nonzero a : 0 < a -> ~ rational a == 0.
Proof. unfold Qeq. simpl. lia. Qed.

Lemma take_out v rest : NoDup rest -> In v rest -> Permutation rest (v :: filter (fun x => negb (equal v x)) rest).
Proof.
  intros nodup I. apply NoDup_Permutation; auto.
  - constructor; [|now apply NoDup_filter]. now rewrite filter_In, equal_refl.
  - intros x. simpl. rewrite filter_In. destruct (equal_spec v x) as [<-|]; intuition discriminate.
Qed.

Section Solve.
  Variables (m : view -> view -> nat) (L : level) (anonymity : view -> nat).
  Hypothesis nodup : NoDup L.
  Hypothesis equation : forall u v, In u L -> In v L -> anonymity u * m u v = anonymity v * m v u.

  Definition linked : Prop := forall (inside : view -> bool) u v, In u L -> In v L ->
    inside u = true -> inside v = false ->
    exists u v, In u L /\ In v L /\ inside u = true /\ inside v = false /\ mutual m u v = true.

  Definition in_proportion (c : Q) (ws : list (view * Q)) : Prop :=
    forall v w, In (v, w) ws -> In v L /\ w == c * rational (anonymity v).

  Lemma rational_equation c u v : In u L -> In v L ->
    c * rational (anonymity u) * rational (m u v) == c * rational (anonymity v) * rational (m v u).
  Proof. intros Iu Iv. now rewrite <- !Qmult_assoc, <- !rational_mul, equation. Qed.

  Lemma propagate_spec c k : forall known rest, length rest = k -> known <> [] ->
    Permutation (map fst known ++ rest) L -> in_proportion c known ->
    match propagate m k known rest with
    | Some ws => Permutation (map fst ws) L /\ in_proportion c ws
    | None => ~ linked
    end.
  Proof.
    induction k as [|k IH]; intros known rest len some split good; cbn [propagate].
    { destruct rest; [|easy]. now rewrite app_nil_r in split. }
    assert (parts : NoDup (map fst known ++ rest)) by now rewrite split.
    assert (in_L : forall x, In x L <-> In x (map fst known) \/ In x rest)
      by (intros; now rewrite <- split, in_app_iff).
    destruct find as [[[u w] v]|] eqn:found.
    - apply find_some in found as [[[Iu weight]%good Iv]%in_prod_iff [_ back%Nat.ltb_lt]%andb_prop].
      assert (out : Permutation rest (v :: filter (fun x => negb (equal v x)) rest)).
      { apply take_out; auto. clear - parts. induction known; [auto|inversion parts; auto]. }
      apply IH; [apply Permutation_length in out; simpl in out; lia|easy| |].
      + simpl. now rewrite Permutation_middle, <- out.
      + intros x y [[= <- <-]|]; auto. assert (In v L) by (apply in_L; auto). split; auto.
        rewrite weight, rational_equation by auto. field. now apply rational_nonzero.
    - intros connected. destruct known as [|[u w] known']; [easy|]. destruct rest as [|v rest']; [easy|].
      destruct (connected (fun x => negb (existsb (equal x) (v :: rest'))) u v)
        as (x & y & Ix & _ & inside & outside%negb_false_iff%occurs_iff & link).
      + apply in_L. simpl. auto.
      + apply in_L. simpl. auto.
      + apply negb_true_iff, not_true_iff_false. rewrite occurs_iff. inversion parts. auto with datatypes.
      + simpl. now rewrite equal_refl.
      + apply in_L in Ix as [([? a] & <- & Ix)%in_map_iff|Ix%occurs_iff]; [|now rewrite Ix in inside].
        pose proof (find_none _ _ found (_, y) (in_prod _ _ _ _ Ix outside)). simpl in *. congruence.
  Qed.

  Lemma solve_spec : L <> [] -> (forall v, In v L -> 0 < anonymity v) ->
    match solve m L with
    | Some ws => exists c, ~ c == 0 /\ Permutation (map fst ws) L /\ in_proportion c ws
    | None => ~ linked
    end.
  Proof.
    intros some positive. unfold solve. case_eq L; [easy|]. intros v rest listed.
    assert (Iv : In v L) by (rewrite listed; now left). pose proof (rational_nonzero _ (positive v Iv)) as nonzero.
    pose proof (propagate_spec (/ rational (anonymity v)) _ [(v, 1%Q)] rest eq_refl ltac:(easy)) as spec.
    lapply spec; [clear spec; intros spec|now rewrite listed].
    lapply spec; [clear spec; intros spec|intros x w [[= <- <-]|[]]; split; auto; now field].
    destruct propagate as [ws|]; auto. destruct spec as [all good].
    replace (satisfies_equation_2 m ws) with true.
    - exists (/ rational (anonymity v))%Q. rewrite <- listed. split; auto.
      intros zero. apply nonzero. now rewrite <- (Qinv_involutive (rational _)), zero.
    - symmetry. apply forallb_forall. intros [[x a] [y b]] [[Ix ea]%good [Iy eb]%good]%in_prod_iff.
      apply Qeq_bool_iff. rewrite ea, eb. now apply rational_equation.
  Qed.
End Solve.

Definition rational_sum {X} (l : list X) (f : X -> Q) : Q := fold_right (fun x rest => f x + rest)%Q 0%Q l.

Lemma rational_sum_permutes {X} (l l' : list X) f : Permutation l l' -> rational_sum l f == rational_sum l' f.
Proof. induction 1; simpl; lra. Qed.

(* A sum over agents, grouped by their nodes. *)
Lemma sum_by_nodes (node : nat -> view) g L ps : NoDup L -> (forall p, In p ps -> In (node p) L) ->
  rational_sum L (fun v => rational (count ps (fun p => equal v (node p))) * g v)%Q ==
  rational_sum ps (fun p => g (node p)).
Proof.
  intros nodup. induction ps as [|p ps IH]; intros covered.
  - clear. induction L as [|v L IH]; simpl in *; [easy|]. rewrite IH. unfold rational. simpl. ring.
  - cbn [rational_sum fold_right]. fold (rational_sum ps (fun p => g (node p))).
    rewrite <- IH by auto with datatypes.
    rewrite !(rational_sum_permutes L _ _ (take_out (node p) L nodup (covered p (in_eq _ _)))).
    unfold count. cbn [rational_sum fold_right filter]. rewrite equal_refl. cbn [length].
    rewrite (rational_add 1), Qmult_plus_distr_l, Qmult_1_l, <- Qplus_assoc. do 2 apply Qplus_inj_l.
    clear. induction L as [|v L IH]; simpl; [easy|]. destruct (equal_spec (node p) v); simpl; auto.
    rewrite IH. now destruct (equal_spec v (node p)); [congruence|].
Qed.

Definition same_averages (c c' : census) : Prop := forall f, average c f == average c' f.

Lemma total_everybody G f : total (everybody G) f == rational_sum (seq 0 (size G)) (fun p => f (label_of G p)).
Proof. unfold everybody. induction (seq 0 (size G)) as [|p l IH]; simpl; [easy|]. rewrite IH. ring. Qed.

Lemma proportion_is_right G (node : nat -> view) L c ws : NoDup L -> ~ c == 0 -> Permutation (map fst ws) L ->
  (forall p, p < size G -> In (node p) L /\ label_at (node p) = label_of G p) ->
  in_proportion L (fun v => count (seq 0 (size G)) (fun p => equal v (node p))) c ws ->
  same_averages (map (fun '(u, w) => (label_at u, w)) ws) (everybody G).
Proof.
  intros nodup nonzero all nodes good.
  assert (totals : forall f, total (map (fun '(u, w) => (label_at u, w)) ws) f == c * total (everybody G) f).
  { intros f. transitivity (c * rational_sum (seq 0 (size G)) (fun p => f (label_at (node p))))%Q.
    - rewrite <- (sum_by_nodes node (fun v => f (label_at v)) L), <- (rational_sum_permutes _ _ _ all); auto;
        [|intros p [_ small]%in_seq; now apply nodes].
      clear all. induction ws as [|[v w] ws IH]; simpl; [ring|].
      rewrite IH, (proj2 (good v w (in_eq _ _))); [ring|]. intros x y I. apply good. now right.
    - rewrite total_everybody. apply Qmult_inj_l; auto. unfold rational_sum. clear good.
      assert (I := fun p => proj1 (in_seq (size G) 0 p)).
      induction (seq 0 (size G)) as [|p l IH]; simpl; [easy|].
      rewrite IH, (proj2 (nodes p (proj2 (I p (in_eq _ _))))); [easy|]. intros q J. apply I. now right. }
  intros f. unfold average, Qdiv. rewrite !totals, Qinv_mult_distr. generalize (/ total (everybody G) (fun _ => 1%Q))%Q.
  intros x. now field.
Qed.

Lemma true_share G : share_of_leaders (everybody G) == rational (leaders G) / rational (size G).
Proof.
  unfold share_of_leaders, average, leaders, agents. rewrite !total_everybody, count_sum, sum_map.
  rewrite <- (seq_length (size G) 0) at 4.
  apply Qdiv_comp; induction (seq 0 (size G)) as [|p l IH]; try easy; cbn [rational_sum fold_right sum length].
  - rewrite rational_add, <- IH. unfold is_leader. simpl. now destruct (leader G p).
  - now rewrite (rational_add 1), <- IH.
Qed.

Lemma leaders_le_size G : leaders G <= size G.
Proof.
  rewrite <- (seq_length (size G) 0), <- (map_length (Agent G)), <- count_all. now apply count_le.
Qed.

Lemma same_averages_right G c : same_averages c (everybody G) -> right_census G c.
Proof.
  intros same. split; [intros; apply same|]. split; [apply same|]. intros some. pose proof (leaders_le_size G).
  unfold head_count, share_of_leaders. rewrite (same _), (true_share G). field. split; apply rational_nonzero; lia.
Qed.
